using TransferPoints.Formats;

namespace TransferPoints.Cli;

/// <summary>
/// The minimal polynomials of one answer, as text or JSON. One that is past the limits does not cost the answer.
/// </summary>
internal sealed class MinimalPolynomials
{
    /// <summary>The limit that was reached, if one was.</summary>
    public string? Reason { get; private set; }

    public string Json(Real value)
    {
        if (Find(value) is not var (polynomial, closedForm))
            return JsonText.Null;
        return JsonText.Object(
            ("minimalPolynomial", JsonText.Array(polynomial.Coefficients.Select(c => JsonText.String(c.ToString())))),
            ("closedForm", closedForm is null ? null : JsonText.String(closedForm.ToString()))
        );
    }

    /// <summary>A line about a number that has a name. PARI/GP and Sage read its polynomial as it stands.</summary>
    public string Text(Real value, string name)
    {
        if (Find(value) is not var (polynomial, closedForm))
            return $"{name}: its minimal polynomial is undecided: {Reason}";
        string text = Notation.Standard.WithUnknowns(name).Print(polynomial.ToExpression());
        // The forms of degrees 1 and 2 stand beside the digits already.
        return closedForm is not null && polynomial.Degree > 2
            ? $"{name} = {closedForm} is a root of {text}"
            : $"{name} is a root of {text}";
    }

    private AlgebraicForm? Find(Real value)
    {
        // The numbers of one answer share their polynomials, so after one failure only the cheap forms are tried.
        if ((Reason is null ? value : AlgebraicForm.Quadratic(value)) is not { } tried)
            return null;
        try
        {
            return AlgebraicForm.Of(tried);
        }
        catch (UndecidedException limit)
        {
            Reason = limit.Message;
            return null;
        }
    }
}
