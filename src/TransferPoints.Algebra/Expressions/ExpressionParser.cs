using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TransferPoints.Algebra;

/// <summary>
/// Recursive descent over: equation = sum ["=" sum]; sum = product {("+"|"-") product}; product = signed {("*"|"/") signed};
/// signed = {"+"|"-"} atom ["^" signed]; atom = number | "x" | "y" | ["sqrt"|"abs"] "(" sum ")".
/// </summary>
internal sealed class ExpressionParser
{
    private const char End = '\uffff';

    private readonly string _text;
    private readonly List<Expression> _operands = new(8);
    private int _at;
    private int _nesting;

    private ExpressionParser(string text) => _text = text;

    public static Expression Parse(string text, bool allowEquation)
    {
        var parser = new ExpressionParser(text);
        try
        {
            using WorkBudget work = WorkBudget.Begin();
            Expression result = parser.Sum();
            if (allowEquation && parser.Accept('='))
                result -= parser.Sum();
            parser.Peek();
            return parser._at == text.Length ? result : throw parser.Unexpected("an operator");
        }
        catch (UndecidedException limit)
        {
            throw new ExpressionSyntaxException(limit.Message, Math.Max(parser._at, 1));
        }
    }

    private Expression Sum()
    {
        Expression first = Product();
        if (Peek() is not ('+' or '-'))
            return first;
        int start = _operands.Count;
        _operands.Add(first);
        while (Peek() is '+' or '-')
            _operands.Add(_text[_at++] == '-' ? -Product() : Product());
        return Finish(Expression.Sum(CollectionsMarshal.AsSpan(_operands)[start..]), start);
    }

    private Expression Product()
    {
        Expression first = Signed();
        if (Peek() is not ('*' or '/'))
            return first;
        int start = _operands.Count;
        _operands.Add(first);
        while (Peek() is '*' or '/')
        {
            bool divide = _text[_at++] == '/';
            Expression factor = Signed();
            if (
                divide
                && _operands[^1].Value is { IsRational: true } above
                && factor.Value is { IsRational: true, IsWrittenZero: false } below
            )
            {
                _operands[^1] = Expression.Constant(above / below);
            }
            else
            {
                _operands.Add(divide ? Expression.Pow(factor, -1) : factor);
            }
        }
        return Finish(
            _operands.Count == start + 1
                ? _operands[start]
                : Expression.Product(CollectionsMarshal.AsSpan(_operands)[start..]),
            start
        );
    }

    private Expression Finish(Expression result, int start)
    {
        _operands.RemoveRange(start, _operands.Count - start);
        return result;
    }

    private Expression Signed()
    {
        if (_nesting++ > AlgebraLimits.Nesting)
        {
            throw new ExpressionSyntaxException(
                $"nesting is deeper than the limit of {AlgebraLimits.Nesting}",
                _at + 1
            );
        }

        bool negate = false;
        while (Peek() is '+' or '-')
            negate ^= _text[_at++] == '-';
        Expression result = Atom();
        if (Accept('^'))
        {
            Peek();
            int column = _at + 1;
            if (Signed().Value is not { IsRational: true, Rational: { IsInteger: true } exponent })
                throw new ExpressionSyntaxException("an exponent must be a whole number", column);
            if (exponent.Abs() > AlgebraLimits.Digits)
                throw new ExpressionSyntaxException($"an exponent is past the limit of {AlgebraLimits.Digits}", column);
            result = Expression.Pow(result, (int)exponent.Numerator);
        }
        _nesting--;
        return negate ? -result : result;
    }

    private Expression Atom()
    {
        char first = Peek();
        if (first == '(')
            return Bracketed();
        if (char.IsAsciiDigit(first) || first == '.')
            return Number();
        if (!char.IsLetter(first))
            throw Unexpected("a number, x, y, sqrt, abs or '('");
        int start = _at;
        while (char.IsLetterOrDigit(Current) || Current == '_')
            _at++;
        return _text.AsSpan(start, _at - start) switch
        {
            "x" => Expression.X,
            "y" => Expression.Y,
            "sqrt" => Expression.Sqrt(Bracketed()),
            "abs" => Expression.Abs(Bracketed()),
            var name => throw new ExpressionSyntaxException(
                $"unknown name '{name[..Math.Min(name.Length, 40)]}'; the names are x, y, sqrt and abs, and a product needs '*'",
                start + 1
            ),
        };
    }

    private Expression Bracketed()
    {
        if (!Accept('('))
            throw Unexpected("'('");
        Expression inner = Sum();
        return Accept(')') ? inner : throw Unexpected("an operator or ')'");
    }

    private Expression Number()
    {
        int start = _at;
        while (char.IsAsciiDigit(Current) || Current == '.')
            _at++;
        if (Current is 'e' or 'E')
        {
            _at++;
            if (Current is '+' or '-')
                _at++;
            while (char.IsAsciiDigit(Current))
                _at++;
        }
        return Rational.TryParseDecimal(_text.AsSpan(start, _at - start), out Rational value)
            ? Expression.Constant(value)
            : throw new ExpressionSyntaxException(
                $"a number is malformed, or its digits or exponent are past the limit of {AlgebraLimits.Digits}",
                start + 1
            );
    }

    private char Current => _at < _text.Length ? _text[_at] : End;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private char Peek() => Current is > ' ' and < '\x7f' and var plain ? plain : SkipSpaces();

    private char SkipSpaces()
    {
        while (char.IsWhiteSpace(Current))
            _at++;
        return Current;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accept(char symbol)
    {
        if (Peek() != symbol)
            return false;
        _at++;
        return true;
    }

    private ExpressionSyntaxException Unexpected(string expected)
    {
        string found =
            _at >= _text.Length ? "the end"
            : Current is > ' ' and < '\x7f' ? $"'{Current}'"
            : $"U+{(int)Current:X4}";
        return new($"expected {expected} but found {found}", _at + 1);
    }
}
