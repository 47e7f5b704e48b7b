namespace TransferPoints.Algebra;

/// <summary>
/// An equation with radicals as a polynomial and the conditions that pick its true branch: the expression is defined
/// and zero exactly where <see cref="Polynomial"/> is zero and all <see cref="Conditions"/> hold. Immutable and
/// thread-safe.
/// </summary>
public sealed class Reduction
{
    private readonly List<SignCondition> _signs;
    private readonly List<Branch> _branches = [];
    private readonly List<RadicalForm> _guarded;

    private Reduction(Expression equation)
    {
        var tower = new RadicalTower();
        RadicalForm form = tower.Convert(equation).Above.WithOpaqueCoefficients();
        _signs = tower.Domain;
        _guarded = tower.Guarded;
        while (form.Top is { } radical)
            form = radical is RootRadical { Degree: 2 } root ? WithoutSquareRoot(form, root) : WithoutOther(form);
        Polynomial = form.Polynomial!.Primitive();
        Conditions = [.. _signs, .. _branches.Select(branch => new SignCondition(branch.Form, SignRequirement.Zero))];
    }

    /// <summary>
    /// The polynomial, up to a constant factor. It is zero when the equation holds on a whole region, as <c>abs(x) =
    /// x</c> does.
    /// </summary>
    public BivariatePolynomial Polynomial { get; }

    /// <summary>The conditions: first those of the domain, then one for each radical that was eliminated.</summary>
    public IReadOnlyList<SignCondition> Conditions { get; }

    /// <summary>Reduces the equation <paramref name="equation"/> = 0.</summary>
    /// <exception cref="UndecidedException">
    /// The degree or the number of radicals is past <see cref="AlgebraLimits"/>.
    /// </exception>
    public static Reduction Of(Expression equation, CancellationToken cancellationToken = default)
    {
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        return new(equation);
    }

    /// <summary>
    /// The coefficients, by rising powers of t, of a polynomial that vanishes wherever a function equals t.
    /// </summary>
    internal static BivariatePolynomial[] OfLevels(Expression function)
    {
        (RadicalForm above, RadicalForm below) = new RadicalTower().Convert(function);
        RadicalForm form = above - (RadicalForm.Of(new FreeRadical()) * below);
        while (form.Top is { } radical and not FreeRadical)
            form = radical.Degree == 2 ? form.QuadraticNorm() : form.Conjugates().Symmetric[^1];
        return form.Top is null
            ? [form.Polynomial!]
            : Array.ConvertAll(form.Coefficients, coefficient => coefficient.Polynomial!);
    }

    /// <summary>Whether a point that is known to be a zero of the polynomial lies on the true branch.</summary>
    internal bool Admits(Real x, Real y) =>
        _signs.TrueForAll(condition => condition.HoldsAt(x, y)) && _branches.TrueForAll(branch => branch.HoldsAt(x, y));

    /// <summary>
    /// Whether every condition holds with room to spare, and so at all zeros of the polynomial near the point.
    /// </summary>
    internal bool AdmitsAround(Real x, Real y) =>
        _branches.Count == 0 && _signs.TrueForAll(condition => condition.HoldsAround(x, y));

    /// <summary>
    /// Polynomials such that <see cref="Admits"/> is constant on any connected set on which each keeps its sign.
    /// </summary>
    internal IEnumerable<BivariatePolynomial> Guards() => _guarded.SelectMany(form => form.SignGuards());

    private RadicalForm WithoutSquareRoot(RadicalForm form, RootRadical root)
    {
        // Where A² = B² s², the sum A + B s is zero exactly when A and B s do not have the same sign.
        RadicalForm a = form.Coefficients[0];
        RadicalForm b = form.Coefficients[1];
        _signs.Add(
            new(-a.ToExpression() * b.ToExpression() * root.SignFactor.ToExpression(), SignRequirement.NotNegative)
        );
        _guarded.AddRange(a, b);
        return form.QuadraticNorm();
    }

    private RadicalForm WithoutOther(RadicalForm form)
    {
        (RadicalForm[] symmetric, RadicalForm cofactor) = form.Conjugates();
        _branches.Add(new(form.ToExpression(), cofactor.ToExpression()));
        _guarded.AddRange(symmetric[..^1]);
        return symmetric[^1];
    }

    /// <summary>A form that must be zero, given that its product with the cofactor is.</summary>
    private sealed record Branch(Expression Form, Expression Cofactor)
    {
        // Either factor is quickly seen not to be zero, where proving the other zero would be dear.
        public bool HoldsAt(Real x, Real y) =>
            Cofactor.Evaluate(x, y)?.Enclose(2 * Real.FirstPrecision).CertainSign is 1 or -1
            || Form.Evaluate(x, y)?.Sign == 0;
    }
}
