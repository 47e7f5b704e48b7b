using System.Runtime.CompilerServices;

namespace TransferPoints.Algebra;

/// <summary>
/// Reads the symbols, numbers and names of an expression. Signs from a typeset page come out as their ASCII.
/// </summary>
internal sealed class Scanner(string text)
{
    public const char End = '\0';

    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    // Nine digits fit an int.
    private const int ShortDigits = 9;

    // Python's functions may come with their module.
    private static readonly string[] Modules = ["math.", "np.", "numpy.", "sp.", "sympy."];

    /// <summary>The place of the next character, from 0.</summary>
    public int At { get; set; }

    /// <summary>The column of the next symbol, from 1.</summary>
    public int Column
    {
        get
        {
            Peek();
            return At + 1;
        }
    }

    public bool IsAtEnd => Column > text.Length;

    public bool FollowsSpace => char.IsWhiteSpace(text[Column - 2]);

    private char Current => CharAt(At);

    public static bool IsSuperscript(char symbol) =>
        symbol > '\x7f' && (symbol == '⁻' || Superscripts.Contains(symbol));

    public static bool StartsNumber(char symbol) => char.IsAsciiDigit(symbol) || symbol == '.';

    /// <summary>The next symbol, after any spaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public char Peek() => Current is > ' ' and < '\x7f' and var plain ? plain : PeekPastSpaces();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accept(char symbol)
    {
        if (Peek() != symbol)
            return false;
        At++;
        return true;
    }

    /// <summary>Takes two symbols that stand side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accept(char first, char second)
    {
        if (Peek() != first || CharAt(At + 1) != second)
            return false;
        At += 2;
        return true;
    }

    public bool AcceptWord(string word)
    {
        if (!PeekName().SequenceEqual(word))
            return false;
        At += word.Length;
        return true;
    }

    public void Expect(char symbol, string expected)
    {
        if (!Accept(symbol))
            throw Unexpected(expected);
    }

    /// <summary>The name that comes next, or nothing.</summary>
    public ReadOnlySpan<char> PeekName()
    {
        if (!char.IsLetter(Peek()))
            return [];
        int end = At + 1;
        while (char.IsLetterOrDigit(CharAt(end)) || CharAt(end) is '_' or (>= '₀' and <= '₉'))
            end++;
        return text.AsSpan(At, end - At);
    }

    public ReadOnlySpan<char> Name()
    {
        ReadOnlySpan<char> name = PeekName();
        if (
            CharAt(At + name.Length) == '.'
            && char.IsLetter(CharAt(At + name.Length + 1))
            && Array.IndexOf(Modules, $"{name}.") >= 0
        )
        {
            At += name.Length + 1;
            name = PeekName();
        }

        At += name.Length;
        return name;
    }

    public Expression Number()
    {
        int start = At;
        int small = 0;
        for (; char.IsAsciiDigit(Current); At++)
            small = unchecked((10 * small) + (Current - '0'));
        if (At - start <= ShortDigits && Current is not ('.' or 'e' or 'E'))
            return Expression.Constant(small);

        SkipNumber();
        ReadOnlySpan<char> literal = text.AsSpan(start, At - start);
        return Rational.TryParseDecimal(
            literal.Contains('−') ? literal.ToString().Replace('−', '-') : literal,
            out Rational value
        )
            ? Expression.Constant(value)
            : throw new ExpressionSyntaxException(
                $"a number is malformed, or its digits or exponent are past the limit of {AlgebraLimits.Digits}",
                start + 1
            );
    }

    /// <summary>
    /// Passes one letter and perhaps an exponent of one or two digits, if the factor plainly ends there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySkipPlainPower(out int exponent)
    {
        int end = At + 1;
        exponent = 1;
        if (CharAt(end) == '^' && char.IsAsciiDigit(CharAt(end + 1)))
        {
            exponent = CharAt(end + 1) - '0';
            end += 2;
            if (char.IsAsciiDigit(CharAt(end)))
                exponent = (10 * exponent) + (CharAt(end++) - '0');
        }

        bool isEnded = CharAt(end) is '+' or '-' or ')' or End || (CharAt(end) == '*' && CharAt(end + 1) != '*');
        if (isEnded)
            At = end;
        return isEnded;
    }

    public void SkipNumber()
    {
        while (StartsNumber(Current))
            At++;
        // An e that no digits follow is a name.
        int exponent = At + (CharAt(At + 1) is '+' or '-' or '−' ? 2 : 1);
        if (Current is not ('e' or 'E') || !char.IsAsciiDigit(CharAt(exponent)))
            return;
        for (At = exponent; char.IsAsciiDigit(Current);)
            At++;
    }

    /// <summary>Whether a bracket comes next that holds a comparison, rather than a part of one.</summary>
    public bool OpensCondition()
    {
        if (Peek() != '(')
            return false;
        int depth = 0;
        for (int at = At; at < text.Length; at++)
        {
            if (text[at] == '(')
                depth++;
            if (text[at] == ')')
                depth--;
            if (depth == 0 || text.AsSpan(at).StartsWith("provided"))
                return false;
            if (text[at] is '<' or '>' or '=' or '≤' or '≥' or '≠')
                return true;
        }

        return false;
    }

    /// <summary>
    /// A whole number in raised digits. One past the limit on exponents stands for any that is larger.
    /// </summary>
    public int Superscript()
    {
        int sign = Accept('⁻') ? -1 : 1;
        if (!Superscripts.Contains(Current))
            throw Unexpected("a raised digit");
        int value = 0;
        for (; Superscripts.Contains(Current); At++)
            value = Math.Min((10 * value) + Superscripts.IndexOf(Current), AlgebraLimits.Digits + 1);
        return sign * value;
    }

    public ExpressionSyntaxException Unexpected(string expected)
    {
        string found = "the end";
        if (!IsAtEnd)
            found = Current is > ' ' and < '\x7f' ? $"'{Current}'" : $"U+{(int)Current:X4}";
        return new($"expected {expected} but found {found}", Column);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private char CharAt(int place) => (uint)place < (uint)text.Length ? text[place] : End;

    private char PeekPastSpaces()
    {
        while (char.IsWhiteSpace(Current))
            At++;
        return Current switch
        {
            '−' or '–' => '-',
            '×' or '·' or '⋅' or '∗' => '*',
            '÷' or '⁄' => '/',
            _ => Current,
        };
    }
}
