using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Residues = System.Runtime.Intrinsics.Vector512<double>;

namespace TransferPoints.Algebra;

/// <summary>Polynomials in one variable over <see cref="PrimeLanes"/>, as arrays with the lowest power first.</summary>
internal static class LanePolynomials
{
    /// <summary>
    /// Cancels the term of degree m of a with the leading term, of degree n &lt;= m, of b. It scales a rather than
    /// dividing, since an inverse costs as much as some hundred products.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CancelLeading(this PrimeLanes lanes, Residues[] a, int m, Residues[] b, int n)
    {
        Residues scale = b[n];
        Residues multiple = a[m];
        int shift = m - n;
        for (int i = 0; i < shift; i++)
            a[i] = lanes.Multiply(a[i], scale);
        for (int i = shift; i < m; i++)
            a[i] = lanes.Reduce((a[i] * scale) - (b[i - shift] * multiple));
    }

    /// <summary>The monic gcd of two polynomials, not both zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Residues[] Gcd(this PrimeLanes lanes, Residues[] first, Residues[] second)
    {
        var a = (Residues[])first.Clone();
        var b = (Residues[])second.Clone();
        int m = lanes.Degree(a, a.Length - 1);
        int n = lanes.Degree(b, b.Length - 1);
        WorkBudget.Spend(2L * a.Length * (a.Length + b.Length));
        while (true)
        {
            if (m < n)
                (a, b, m, n) = (b, a, n, m);
            if (n < 0)
                break;
            lanes.CancelLeading(a, m, b, n);
            m = lanes.Degree(a, m - 1);
        }

        Residues inverse = lanes.Inverse(a[m]);
        var monic = new Residues[m + 1];
        for (int i = 0; i <= m; i++)
            monic[i] = lanes.Multiply(a[i], inverse);
        return monic;
    }

    /// <summary>The quotient by a monic divisor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Residues[] Divide(this PrimeLanes lanes, Residues[] dividend, Residues[] monic)
    {
        var rest = (Residues[])dividend.Clone();
        int n = monic.Length - 1;
        var quotient = new Residues[Math.Max(0, rest.Length - n)];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            Residues digit = rest[i + n];
            quotient[i] = digit;
            for (int j = 0; j < n; j++)
                rest[i + j] = lanes.Reduce(rest[i + j] - (digit * monic[j]));
        }

        return quotient;
    }

    /// <summary>The polynomial a less the derivative of b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Residues[] LessDerivative(this PrimeLanes lanes, Residues[] a, Residues[] b)
    {
        var result = new Residues[Math.Max(a.Length, b.Length - 1)];
        Array.Copy(a, result, a.Length);
        for (int i = 1; i < b.Length; i++)
            result[i - 1] = lanes.Reduce(result[i - 1] - (b[i] * i));
        return result;
    }

    /// <summary>Replaces the values at 0, 1, 2, ... by the coefficients of the polynomial that takes them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Interpolate(this PrimeLanes lanes, Residues[] values)
    {
        // Differences at most double with each order, so they stay exact for this many orders without reduction.
        const int OrdersBetweenReductions = 28;
        int last = values.Length - 1;
        Residues factorial = Residues.One;
        for (int order = 1; order <= last; order++)
        {
            factorial = lanes.Multiply(factorial, Vector512.Create((double)order));
            for (int i = last; i >= order; i--)
                values[i] -= values[i - 1];
            if (order % OrdersBetweenReductions != 0)
                continue;
            for (int i = last; i >= order; i--)
                values[i] = lanes.Reduce(values[i]);
        }

        // Newton's coefficients are the differences over the factorials.
        Residues inverse = lanes.Inverse(factorial);
        for (int order = last; order > 0; order--)
        {
            values[order] = lanes.Multiply(lanes.Reduce(values[order]), inverse);
            inverse = lanes.Multiply(inverse, Vector512.Create((double)order));
        }

        for (int point = last - 1; point > 0; point--)
        {
            Residues x = Vector512.Create((double)point);
            for (int i = point; i < last; i++)
                values[i] = lanes.Reduce(values[i] - (values[i + 1] * x));
        }
    }

    /// <summary>The degree, given that it is at most <paramref name="most"/>; -1 for zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Degree(this PrimeLanes lanes, Residues[] polynomial, int most)
    {
        while (most >= 0 && lanes.IsZero(polynomial[most]))
            most--;
        return most;
    }
}
