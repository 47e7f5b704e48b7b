namespace TransferPoints.Algebra;

/// <summary>The simple root of a polynomial inside a bracket, as a variable of zero tests.</summary>
internal sealed class RootGenerator(Real value, Polynomial polynomial, RootBracket bracket) : Generator(value)
{
    // Replaced by the factor that holds the root whenever a zero test finds one, which makes later tests cheaper.
    private Polynomial _modulus = polynomial;

    public Polynomial Modulus => _modulus;

    public override bool IsRootOf(Element[] coefficients)
    {
        CheckStack();
        Polynomial common = Polynomial.Gcd(_modulus, new Polynomial(Array.ConvertAll(coefficients, c => c.ToReal())));
        // The gcd has no other root in the bracket, so it changes sign there exactly if this is one.
        int atLower = common.Evaluate(Rational.Dyadic(bracket.Lower, bracket.Exponent)).Sign;
        int atUpper = common.Evaluate(Rational.Dyadic(bracket.Upper, bracket.Exponent)).Sign;
        if (atLower == atUpper)
            return false;
        if (common.IsRational)
            _modulus = common;
        return true;
    }
}
