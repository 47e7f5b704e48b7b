namespace TransferPoints.Algebra;

/// <summary>
/// A pending operation on <see cref="Real"/> operands, which can be approximated or expanded when asked.
/// </summary>
internal abstract class Node(params Real[] operands)
{
    /// <summary>The operands. Each has been approximated, or expanded, before this node is.</summary>
    public Real[] Operands => operands;

    /// <summary>Whether the value is made of rationals, the four operations and square roots.</summary>
    public virtual bool IsRadical => false;

    /// <summary>Whether expanding with opaque constants as free variables differs from expanding fully.</summary>
    public virtual bool HasOpaqueParts => false;

    // Caches. They hold immutable objects, so a race between threads only repeats work.
    public Quotient? Form { get; set; }

    public Quotient? OpaqueForm { get; set; }

    public abstract Ball Enclose(int precision);

    public abstract Quotient Expand(bool opaque);

    public abstract Printed Format(bool latex);
}

internal enum Operation
{
    Add,
    Multiply,
    Divide,
}

internal sealed class ArithmeticNode(Operation operation, Real left, Real right) : Node(left, right)
{
    public Operation Operation => operation;

    public override bool IsRadical { get; } = left.IsRadical && right.IsRadical;

    public override bool HasOpaqueParts { get; } = left.HasOpaqueParts || right.HasOpaqueParts;

    public override Ball Enclose(int precision)
    {
        Ball a = Operands[0].Enclose(precision);
        Ball b = Operands[1].Enclose(precision);
        return operation switch
        {
            Operation.Add => Ball.Add(a, b, precision),
            Operation.Multiply => Ball.Multiply(a, b, precision),
            _ => Ball.Divide(a, b, precision),
        };
    }

    public override Quotient Expand(bool opaque)
    {
        Quotient a = Operands[0].Expand(opaque);
        Quotient b = Operands[1].Expand(opaque);
        return operation switch
        {
            Operation.Add => a + b,
            Operation.Multiply => a * b,
            _ => a / b,
        };
    }

    public override Printed Format(bool latex)
    {
        Printed a = Operands[0].Format(latex);
        Printed b = Operands[1].Format(latex);
        return operation switch
        {
            Operation.Add => Printed.Sum([a, b]),
            Operation.Multiply when a.Text == "-1" => new("-" + b.As(Binding.Product, latex), Binding.Sum),
            Operation.Multiply => new(
                a.As(Binding.Product, latex) + (latex ? "\\cdot " : "*") + b.As(Binding.Product, latex),
                Binding.Product
            ),
            _ when latex => new($"\\frac{{{a.Text}}}{{{b.Text}}}", Binding.Product),
            _ => new($"{a.As(Binding.Product, latex)}/{b.As(Binding.Atom, latex)}", Binding.Product),
        };
    }
}

/// <summary>The square root of a positive number.</summary>
internal sealed class SquareRootNode(Real radicand) : Node(radicand)
{
    public override bool IsRadical { get; } = radicand.IsRadical;

    public override Ball Enclose(int precision) => Operands[0].Enclose(precision).Sqrt(precision);

    public override Quotient Expand(bool opaque) => Operands[0].Expand(opaque: false).Sqrt();

    public override Printed Format(bool latex) => Operands[0].Format(latex).Root(2, latex);
}

/// <summary>
/// A constant with many square roots, such as a path's length. Zero tests first treat it as one symbol, which proves
/// the identities that hold for every value of it without expanding its powers.
/// </summary>
internal sealed class OpaqueNode : Node
{
    public OpaqueNode(Real value)
        : base(value) => OpaqueForm = new(Element.Of(new FreeGenerator(value)));

    public override bool IsRadical => Operands[0].IsRadical;

    public override bool HasOpaqueParts => true;

    public override Ball Enclose(int precision) => Operands[0].Enclose(precision);

    public override Quotient Expand(bool opaque) => Operands[0].Expand(opaque: false);

    public override Printed Format(bool latex) => Operands[0].Format(latex);
}

internal sealed class ElementNode(Element element) : Node
{
    public override Ball Enclose(int precision) => element.Enclose(precision);

    public override Quotient Expand(bool opaque) => new(element);

    // Such numbers arise only inside a zero test.
    public override Printed Format(bool latex) => throw new DefectException("an expanded number has no text");
}

/// <summary>A number that is cheap to approximate and whose exact form is made only on demand.</summary>
internal sealed class DeferredNode(Func<int, Ball> approximate, Func<Real> exact) : Node
{
    private Real? _exact;

    public Real Exact => _exact ??= exact();

    public override Ball Enclose(int precision) => approximate(precision);

    public override Quotient Expand(bool opaque) => Exact.Expand(opaque: false);

    public override Printed Format(bool latex) => Exact.Format(latex);
}
