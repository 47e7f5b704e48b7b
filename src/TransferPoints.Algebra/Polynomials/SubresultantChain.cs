namespace TransferPoints.Algebra;

/// <summary>
/// The subresultant algorithm of Collins and Brown over any integral domain. Polynomials are arrays, lowest power
/// first.
/// </summary>
internal static class SubresultantChain
{
    /// <summary>
    /// For deg p &gt;= deg q &gt;= 1, the subresultants S_0 (the resultant) to S_(deg q - 1), followed by q itself. The
    /// first that is not zero is the gcd, up to a factor from the ring.
    /// </summary>
    public static T[][] Of<T, TRing>(TRing ring, T[] p, T[] q)
        where TRing : IRing<T>
    {
        var chain = new T[q.Length][];
        Array.Fill(chain, []);
        chain[^1] = q;
        // The last subresultant of full degree with its principal coefficient, and the one that follows it.
        T principal = Power(ring, q[^1], p.Length - q.Length);
        T[] previous = q;
        T[] current = SignedPseudoRemainder(ring, p, q);
        while (current.Length > 0)
        {
            chain[previous.Length - 2] = current;

            // Where the degree drops by more than one, the subresultant of that degree is a multiple of this one.
            int gap = previous.Length - current.Length;
            T[] regular = current;
            for (int i = 1; i < gap; i++)
                regular = Scale(ring, regular, current[^1], principal);
            chain[current.Length - 1] = regular;
            if (current.Length == 1)
                break;

            T divisor = ring.Multiply(Power(ring, principal, gap), previous[^1]);
            current = Scale(ring, SignedPseudoRemainder(ring, previous, current), ring.One, divisor);
            previous = regular;
            principal = regular[^1];
        }

        return chain;
    }

    public static T Power<T, TRing>(TRing ring, T value, int exponent)
        where TRing : IRing<T>
    {
        T result = ring.One;
        for (int i = 0; i < exponent; i++)
            result = ring.Multiply(result, value);
        return result;
    }

    private static T[] Scale<T, TRing>(TRing ring, T[] polynomial, T above, T below)
        where TRing : IRing<T> => Array.ConvertAll(polynomial, c => ring.DivideExactly(ring.Multiply(c, above), below));

    /// <summary>
    /// The pseudo-remainder of a by -b. Each cancelled leading term is dropped by construction, never tested.
    /// </summary>
    private static T[] SignedPseudoRemainder<T, TRing>(TRing ring, T[] a, T[] b)
        where TRing : IRing<T>
    {
        T[] rest = [.. a];
        for (int top = a.Length - 1; top >= b.Length - 1; top--)
        {
            int shift = top - b.Length + 1;
            for (int i = 0; i < top; i++)
            {
                T cancelling = i < shift ? ring.Zero : ring.Multiply(rest[top], b[i - shift]);
                rest[i] = ring.Subtract(cancelling, ring.Multiply(rest[i], b[^1]));
            }
        }

        int length = b.Length - 1;
        while (length > 0 && ring.IsZero(rest[length - 1]))
            length--;
        return rest[..length];
    }
}
