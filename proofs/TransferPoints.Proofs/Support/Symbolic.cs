using System.Numerics;

namespace TransferPoints.Proofs;

/// <summary>
/// A polynomial with whole coefficients in variables named by letters, expanded in full. An identity checked with it is
/// proved.
/// </summary>
internal sealed class Symbolic
{
    // A monomial is its letters in order: "kxx" is k x².
    private readonly Dictionary<string, BigInteger> _terms;

    private Symbolic(IEnumerable<(string Monomial, BigInteger Coefficient)> terms) =>
        _terms = terms
            .GroupBy(
                term => string.Concat(term.Monomial.Order()),
                (monomial, like) =>
                    (monomial, Sum: like.Aggregate(BigInteger.Zero, (sum, term) => sum + term.Coefficient))
            )
            .Where(term => !term.Sum.IsZero)
            .ToDictionary();

    public bool IsZero => _terms.Count == 0;

    public Symbolic Squared => this * this;

    private IEnumerable<(string Monomial, BigInteger Coefficient)> Terms =>
        _terms.Select(term => (term.Key, term.Value));

    public static implicit operator Symbolic(int value) => new([("", value)]);

    public static Symbolic operator +(Symbolic a, Symbolic b) => new(a.Terms.Concat(b.Terms));

    public static Symbolic operator -(Symbolic a, Symbolic b) => a + (-1 * b);

    public static Symbolic operator *(Symbolic a, Symbolic b) =>
        new(from s in a.Terms from t in b.Terms select (s.Monomial + t.Monomial, s.Coefficient * t.Coefficient));

    public static Symbolic Of(char variable) => new([(variable.ToString(), 1)]);

    /// <summary>The total degree in some variables, the others being parameters.</summary>
    public int Degree(string variables) => _terms.Keys.Max(monomial => monomial.Count(variables.Contains));

    /// <summary>The terms of one total degree in some variables.</summary>
    public Symbolic Part(string variables, int degree) =>
        new(Terms.Where(term => term.Monomial.Count(variables.Contains) == degree));
}
