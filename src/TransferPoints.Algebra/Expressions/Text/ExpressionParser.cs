namespace TransferPoints.Algebra;

/// <summary>
/// Recursive descent over this grammar, where a product may also leave out its sign:
/// <code>
/// equation = guarded ["=" guarded]          guarded = sum ["provided" condition]
/// sum      = product {("+"|"-") product}    product = signed {("*"|"/") signed}
/// signed   = {"+"|"-"} atom ["^" signed]    atom    = number | name | call | "(" guarded ")" | "|" sum "|" | "√" atom
/// </code>
/// Text that people read in two ways is refused.
/// </summary>
internal sealed partial class ExpressionParser(string text, Notation notation)
{
    private readonly Scanner _text = new(text);

    // The operands of all sums and products that are open.
    private Expression[] _operands = new Expression[16];
    private int _count;
    private int _nesting;
    private Bars _bars;

    // Whether the last atom was a root sign without brackets, which does not show how far it reaches.
    private bool _isAfterOpenRoot;

    /// <summary>Whether x and y may occur.</summary>
    public bool AllowsUnknowns { get; init; } = true;

    public Expression WholeEquation() =>
        Whole(static parser =>
        {
            Expression left = parser.Guarded();
            return parser._text.Accept('=', '=') || parser._text.Accept('=') ? left - parser.Guarded() : left;
        });

    public Expression WholeExpression() => Whole(static parser => parser.Guarded());

    private T Whole<T>(Func<ExpressionParser, T> read)
    {
        try
        {
            using WorkBudget work = WorkBudget.Begin();
            T result = read(this);
            return _text.IsAtEnd ? result : throw _text.Unexpected("an operator");
        }
        catch (UndecidedException limit)
        {
            throw new ExpressionSyntaxException(limit.Message, Math.Max(_text.At, 1));
        }
    }

    private Expression Guarded()
    {
        Expression value = Sum();
        while (_text.Peek() == 'p' && _text.AcceptWord("provided"))
            value = value.Provided(Condition(isNegated: false));
        return value;
    }

    private Expression Sum()
    {
        Expression first = Product(isNegated: false);
        if (_text.Peek() is not ('+' or '-'))
            return first;
        int start = _count;
        Push(first);
        while (_text.Peek() is '+' or '-')
        {
            bool isNegated = _text.Peek() == '-';
            _text.At++;
            Push(Product(isNegated));
        }

        return Expression.Sum(Pop(start));
    }

    private Expression Product(bool isNegated)
    {
        int start = _count;
        if (isNegated)
            Push(Expression.Constant(-1));
        Push(Signed());
        for (bool isAfterDivisor = false; ;)
        {
            if (_text.Accept('*'))
            {
                Push(Signed());
                isAfterDivisor = false;
            }
            else if (_text.Accept('/'))
            {
                Divide(Signed());
                isAfterDivisor = true;
            }
            else if (StartsUnsignedFactor(isAfterDivisor))
            {
                Push(Signed());
            }
            else
            {
                return _count == start + 1 ? _operands[--_count] : Expression.Product(Pop(start));
            }
        }
    }

    private void Divide(Expression divisor)
    {
        // Fractions are most of a level curve's text, and this spares each a reciprocal.
        if (
            _operands[_count - 1].Value is { IsRational: true } above
            && divisor.Value is { IsRational: true, IsWrittenZero: false } below
        )
        {
            _operands[_count - 1] = Expression.Constant(above / below);
        }
        else
        {
            Push(Expression.Pow(divisor, -1));
        }
    }

    /// <summary>Whether a factor follows without a sign.</summary>
    private bool StartsUnsignedFactor(bool isAfterDivisor)
    {
        char next = _text.Peek();
        if (next is '+' or '-' or ')' or Scanner.End)
            return false;
        if (Scanner.StartsNumber(next))
            throw Refusal("a number cannot follow without a sign; write '*' or '^' before it");
        bool isRootSign = next is '√' or '∛';
        bool isBar = next == '|' && _bars.Open == 0;
        if (!isRootSign && !isBar && next != '(' && !(char.IsLetter(next) && !Names.IsKeyword(_text.PeekName())))
            return false;

        if (isAfterDivisor)
            throw Refusal("it is not clear whether this is part of the divisor; write (1/2)*x or 1/(2*x)");
        if (_isAfterOpenRoot && !isRootSign && !_text.FollowsSpace)
            throw Refusal("it is not clear how far the root reaches; write sqrt(2)*x or sqrt(2*x)");
        if (isBar && _bars.MayHaveOpened)
            throw Refusal("it is not clear which bars belong together; write abs(...)");
        return true;
    }

    private Expression Signed() => PlainPower() ?? AnySigned();

    /// <summary>
    /// Most of a long polynomial is powers like x^12. Taking each in one step spares a third of the time.
    /// </summary>
    private Expression? PlainPower()
    {
        if (_scope != Scope.Equation || !AllowsUnknowns || notation.PlainUnknown(_text.Peek()) is not { } unknown)
            return null;
        if (!_text.TrySkipPlainPower(out int exponent))
            return null;
        _isAfterOpenRoot = false;
        return Expression.Pow(unknown, exponent);
    }

    private Expression AnySigned()
    {
        Descend();
        bool isNegated = false;
        for (; _text.Peek() is '+' or '-'; _text.At++)
            isNegated ^= _text.Peek() == '-';
        Expression result = Atom();
        if (_text.Accept('^') || _text.Accept('*', '*'))
        {
            RefusePowerOfOpenRoot();
            int column = _text.Column;
            result = Functions.Power(result, Signed(), column);
        }
        else if (Scanner.IsSuperscript(_text.Peek()))
        {
            RefusePowerOfOpenRoot();
            int column = _text.Column;
            result = Functions.Power(result, _text.Superscript(), column);
        }

        _nesting--;
        return isNegated ? -result : result;
    }

    private Expression Atom()
    {
        char first = _text.Peek();
        if (first is '√' or '∛')
            return RootSign(degree: first == '√' ? 2 : 3);
        Expression atom = first switch
        {
            '(' => Bracketed(),
            '|' => Barred(),
            _ when Scanner.StartsNumber(first) => _text.Number(),
            _ when char.IsLetter(first) => Named(),
            _ => throw _text.Unexpected("a number, a name or '('"),
        };
        _isAfterOpenRoot = false;
        return atom;
    }

    private Expression RootSign(int degree)
    {
        _text.At++;
        Descend();
        bool isBracketed = _text.Peek() is '(' or '|';
        Expression root = Expression.Root(Atom(), degree);
        _isAfterOpenRoot = !isBracketed;
        _nesting--;
        return root;
    }

    private Expression Bracketed()
    {
        _text.At++;
        Expression inner = Enclosed();
        _text.Expect(')', "an operator or ')'");
        return inner;
    }

    /// <summary>What stands inside brackets, where the bars outside do not count.</summary>
    private Expression Enclosed()
    {
        Bars outside = _bars;
        _bars = default;
        Expression inner = Guarded();
        _bars = outside;
        return inner;
    }

    private Expression Barred()
    {
        _text.At++;
        _bars.Open++;
        Expression inner = Sum();
        _text.Expect('|', "an operator or '|'");
        _bars.Open--;
        _bars.MayHaveOpened |= _text.Peek() == '(' || char.IsLetter(_text.Peek());
        return Expression.Abs(inner);
    }

    private void RefusePowerOfOpenRoot()
    {
        if (_isAfterOpenRoot)
            throw Refusal("it is not clear whether the power is under the root; write sqrt(x^2) or sqrt(x)^2");
    }

    private void Descend()
    {
        if (_nesting++ > AlgebraLimits.Nesting)
            throw Refusal($"nesting is deeper than the limit of {AlgebraLimits.Nesting}");
    }

    private ExpressionSyntaxException Refusal(string reason) => new(reason, _text.Column);

    private void Push(Expression operand)
    {
        if (_count == _operands.Length)
            Array.Resize(ref _operands, 4 * _count);
        _operands[_count++] = operand;
    }

    private ReadOnlySpan<Expression> Pop(int start)
    {
        var taken = new ReadOnlySpan<Expression>(_operands, start, _count - start);
        _count = start;
        return taken;
    }

    /// <summary>The bars of absolute values within one pair of brackets.</summary>
    private struct Bars
    {
        public int Open;

        /// <summary>Whether one that was taken to close is followed by a factor, as an opening one would be.</summary>
        public bool MayHaveOpened;
    }
}
