namespace TransferPoints.Algebra;

/// <summary>
/// The names in a text: those of the unknowns, which become x and y, and those of constants. Immutable and thread-safe.
/// </summary>
public sealed class Notation
{
    private const int LongestNameShown = 40;
    private const string FunctionsListed = "sqrt, cbrt, root, abs, sign, min, max, sin, cos and tan";

    private readonly string[] _unknowns;
    private readonly Dictionary<string, Real> _constants;

    private Notation(string[] unknowns, Dictionary<string, Real> constants)
    {
        _unknowns = unknowns;
        _constants = constants;
    }

    /// <summary>The unknowns x and y, and no constants.</summary>
    public static Notation Standard { get; } = new(["x", "y"], []);

    /// <summary>The names of the one or two unknowns, in order.</summary>
    public IReadOnlyList<string> Unknowns => Array.AsReadOnly(_unknowns);

    /// <summary>The same constants, with one or two other unknowns.</summary>
    /// <exception cref="ArgumentException">A name is malformed, reserved, repeated or that of a constant.</exception>
    public Notation WithUnknowns(params IEnumerable<string> names)
    {
        string[] unknowns = [.. names];
        if (unknowns.Length is not (1 or 2) || unknowns.Distinct().Count() < unknowns.Length)
            throw new ArgumentException("there must be one unknown, or two different ones");
        Array.ForEach(unknowns, CheckFree);
        return new(unknowns, _constants);
    }

    /// <summary>
    /// The same names and one more constant. If an unknown has its name, that unknown can no longer be written.
    /// </summary>
    /// <exception cref="ArgumentException">The name is malformed, reserved or that of a constant.</exception>
    public Notation Let(string name, Real value)
    {
        CheckFree(name);
        return new(_unknowns, new(_constants) { [name] = value });
    }

    /// <summary>
    /// The notation for some texts. If they name none of the unknowns, and as many other names as there are unknowns,
    /// those become the unknowns in alphabetical order. Otherwise it is this one.
    /// </summary>
    public Notation For(params IEnumerable<string> texts)
    {
        string[] names = [.. texts.SelectMany(Names.In).Distinct().Where(name => !_constants.ContainsKey(name))];
        if (names.Length != _unknowns.Length || names.Intersect(_unknowns).Any())
            return this;
        return new(
            [.. names.Order(StringComparer.OrdinalIgnoreCase).ThenBy(name => name, StringComparer.Ordinal)],
            _constants
        );
    }

    /// <summary>Reads an expression, or an equation <c>a = b</c> as <c>a - b</c>.</summary>
    /// <exception cref="ExpressionSyntaxException">
    /// The text is outside the grammar or past <see cref="AlgebraLimits"/>.
    /// </exception>
    public Expression Parse(string text) => new ExpressionParser(text, this).WholeEquation();

    /// <summary>Reads a constant expression as its exact value.</summary>
    /// <exception cref="ExpressionSyntaxException">
    /// The text is outside the grammar, has an unknown or has no real value.
    /// </exception>
    public Real ParseConstant(string text) =>
        new ExpressionParser(text, this) { AllowsUnknowns = false }
            .WholeExpression()
            .Value
        ?? throw new ExpressionSyntaxException(
            "the constant divides by zero or takes the root of a negative number",
            1
        );

    /// <summary>
    /// Reads comparisons such as <c>0 &lt; x &lt;= 1 and y != x</c>, as conditions that must all hold.
    /// </summary>
    /// <exception cref="ExpressionSyntaxException">
    /// The text is outside the grammar or past <see cref="AlgebraLimits"/>.
    /// </exception>
    public IReadOnlyList<SignCondition> ParseConditions(string text) =>
        new ExpressionParser(text, this).WholeCondition().AsReadOnly();

    /// <summary>An expression as text with these unknowns.</summary>
    public string Print(Expression expression) =>
        new ExpressionPrinter(latex: false) { Unknowns = (_unknowns[0], _unknowns[^1]) }.Print(expression);

    /// <summary>The unknown that one letter names, if that needs no search among constants.</summary>
    internal Expression? PlainUnknown(char letter)
    {
        if (_constants.Count > 0)
            return null;
        if (_unknowns[0] is [var first] && first == letter)
            return Expression.X;
        return _unknowns is [_, [var second]] && second == letter ? Expression.Y : null;
    }

    internal Expression? Lookup(ReadOnlySpan<char> name)
    {
        if (_constants.Count > 0 && _constants.TryGetValue(name.ToString(), out Real? value))
            return value;
        if (name.SequenceEqual(_unknowns[0]))
            return Expression.X;
        return _unknowns.Length > 1 && name.SequenceEqual(_unknowns[1]) ? Expression.Y : null;
    }

    /// <summary>Why a name cannot be read, with a hint.</summary>
    internal string WhyUnknown(ReadOnlySpan<char> text, bool isCalled)
    {
        string name = text[..Math.Min(text.Length, LongestNameShown)].ToString();
        if (Names.IsNotAlgebraic(name))
            return $"'{name}' is not algebraic, so it has no exact answer";
        string stem = name.TrimEnd("0123456789".ToCharArray());
        string digits = name[stem.Length..];
        if (stem != name && Lookup(stem) is not null)
            return $"unknown name '{name}'; for a power write {stem}^{digits}, and for a product {digits}*{stem}";
        if (name.Length > 1 && name.All(letter => Lookup([letter]) is not null))
            return $"unknown name '{name}'; for a product write {string.Join('*', name.ToCharArray())}";
        if (isCalled && name.Length > 1)
            return $"unknown function '{name}'; the functions are {FunctionsListed}";
        string unknowns = _unknowns is [var only]
            ? $"the unknown is {only}"
            : $"the unknowns are {_unknowns[0]} and {_unknowns[1]}";
        return $"unknown name '{name}'; {unknowns}, and any other name needs a value";
    }

    private void CheckFree(string name)
    {
        if (!Names.IsFree(name))
            throw new ArgumentException($"'{name}' is not a name, or is that of a function or of pi");
        if (_constants.ContainsKey(name))
            throw new ArgumentException($"'{name}' has a value already");
    }
}
