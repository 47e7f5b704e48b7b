namespace TransferPoints.Algebra;

/// <summary>An expression as a quotient whose denominator is not zero anywhere in the domain.</summary>
internal sealed record RadicalQuotient(RadicalForm Above, RadicalForm Below);

/// <summary>
/// Writes expressions as quotients of <see cref="RadicalForm"/>s, and collects what their domain asks for.
/// </summary>
internal sealed class RadicalTower
{
    private readonly List<Radical> _radicals = [];
    private readonly Dictionary<Expression, RadicalQuotient> _converted = new(ReferenceEqualityComparer.Instance);

    /// <summary>The conditions under which all that was converted is defined.</summary>
    public List<SignCondition> Domain { get; } = [];

    /// <summary>Forms whose signs decide those conditions, and which branch each radical takes.</summary>
    public List<RadicalForm> Guarded { get; } = [];

    /// <summary>
    /// Polynomials such that an expression keeps its sign, or stays undefined, wherever each of them keeps its own.
    /// </summary>
    public static IEnumerable<BivariatePolynomial> GuardsOfSign(Expression expression)
    {
        var tower = new RadicalTower();
        (RadicalForm above, RadicalForm below) = tower.Convert(expression);
        return tower.Guarded.Concat([above, below]).SelectMany(form => form.SignGuards());
    }

    public RadicalQuotient Convert(Expression e)
    {
        if (e.IsPolynomial)
            return new(new RadicalForm(Terms.Expand(e)), RadicalForm.One);
        if (_converted.TryGetValue(e, out RadicalQuotient? known))
            return known;
        WorkBudget.Spend(500L * e.Parts.Length);
        RadicalQuotient result = e.Kind switch
        {
            ExpressionKind.Sum => e.Parts.Select(Convert).Aggregate(Add),
            ExpressionKind.Product => e
                .Parts.Select(Convert)
                .Aggregate((a, b) => new(a.Above * b.Above, a.Below * b.Below)),
            ExpressionKind.Power => Power(e, Convert(e.Parts[0])),
            _ => Function(e, Convert(e.Parts[0])),
        };
        _converted[e] = result;
        return result;
    }

    private static bool AreSame(RadicalForm f, RadicalForm g) => f == g || (f - g).IsZero;

    private static RadicalQuotient Add(RadicalQuotient a, RadicalQuotient b) =>
        AreSame(a.Below, b.Below)
            ? new(a.Above + b.Above, a.Below)
            : new((a.Above * b.Below) + (b.Above * a.Below), a.Below * b.Below);

    private RadicalQuotient Power(Expression e, RadicalQuotient operand)
    {
        if (e.Exponent >= 0)
            return new(operand.Above.Pow(e.Exponent), operand.Below.Pow(e.Exponent));
        Domain.Add(new(e.Parts[0], SignRequirement.NotZero));
        Guarded.Add(operand.Above);
        return new(operand.Below.Pow(-(long)e.Exponent), operand.Above.Pow(-(long)e.Exponent));
    }

    private RadicalQuotient Function(Expression e, RadicalQuotient operand)
    {
        (RadicalForm above, RadicalForm below) = operand;
        if (e.Kind == ExpressionKind.Abs)
            above = above.WithOpaqueCoefficients();
        if (e.Kind == ExpressionKind.Sqrt)
            Domain.Add(new(e.Parts[0], SignRequirement.NotNegative));
        Guarded.AddRange(above, below);
        if (above.IsZero)
            return new(above, RadicalForm.One);
        if (e.Kind == ExpressionKind.Sign)
        {
            Radical sign = _radicals.Find(known => known.Value.Equals(e)) ?? Added(new SignRadical(_radicals.Count, e));
            return new(RadicalForm.Of(sign), RadicalForm.One);
        }

        int degree = Math.Max(2, e.RootDegree);
        if (degree > AlgebraLimits.ReducedDegree)
            throw new UndecidedException($"the degree of a root is past the limit of {AlgebraLimits.ReducedDegree}");
        RadicalForm power = e.Kind == ExpressionKind.Abs ? above * above : above * below.Pow(degree - 1);
        Radical root = _radicals.Find(known =>
            known is RootRadical other
            && other.Degree == degree
            && AreSame(other.Power, power)
            && AreSame(other.SignFactor, below)
        )
            ?? Added(
                new RootRadical(
                    _radicals.Count,
                    e * below.ToExpression(),
                    degree,
                    e.Kind == ExpressionKind.Abs ? power : power.WithOpaqueCoefficients(),
                    below
                )
            );
        return new(RadicalForm.Of(root), below);
    }

    private Radical Added(Radical radical)
    {
        if (_radicals.Count == AlgebraLimits.Radicals)
        {
            throw new UndecidedException(
                $"an equation has more than the limit of {AlgebraLimits.Radicals} distinct radicals"
            );
        }
        _radicals.Add(radical);
        return radical;
    }
}
