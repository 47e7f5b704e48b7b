using System.Numerics;
using System.Runtime.CompilerServices;
using Residues = System.Runtime.Intrinsics.Vector512<double>;

namespace TransferPoints.Algebra;

/// <summary>
/// The resultant in y of two integer polynomials, or the leading coefficient of a later subresultant, by evaluation and
/// interpolation modulo many primes. Each image is a determinant of fixed shape, so none is unlucky, and the numbers of
/// points and primes come from proved bounds. Thread-safe.
/// </summary>
internal sealed class ModularResultant
{
    private readonly Operand _f;
    private readonly Operand _g;
    private readonly int _index;

    // Only powers of x^_step occur, so the result is a polynomial in that, of this degree at most.
    private readonly int _step;
    private readonly int _degree;

    /// <summary>Takes coefficients by powers of y and then of x. Neither degree in y is below the index.</summary>
    public ModularResultant(BigInteger[][] f, BigInteger[][] g, int index = 0)
    {
        _index = index;
        _step = Math.Max(1, (int)IntegerMath.Gcd(StepInX(f), StepInX(g)));
        _f = new(f, _step);
        _g = new(g, _step);
        int m = f.Length - 1;
        int n = g.Length - 1;
        int byRows = (n * DegreeInX(f)) + (m * DegreeInX(g));
        int byBezout = (n * TotalDegree(f)) + (m * TotalDegree(g)) - (m * n);
        _degree = Math.Min(byRows, byBezout) / _step;
    }

    /// <summary>The coefficients, lowest first. The last may be zero.</summary>
    public BigInteger[] Compute(int threads)
    {
        // Hadamard's bound on the unit circle, which bounds the coefficients, and one bit for the sign.
        long bits = ((_g.DegreeInY - _index) * _f.RowBits) + ((_f.DegreeInY - _index) * _g.RowBits) + 1;
        int primes = checked((int)(bits / PrimeLanes.BitsPerPrime) + 1);
        var images = new List<ModularImage>();
        for (int first = 0; images.Count < primes;)
        {
            var batches = new List<ModularImage>[(primes - images.Count + PrimeLanes.Count - 1) / PrimeLanes.Count];
            int offset = first;
            WorkBudget.Spread(batches.Length, CostOfBatch(), threads, batch =>
            {
                var lanes = new PrimeLanes(offset + batch);
                batches[batch] = lanes.Images(Image(lanes));
            });
            images.AddRange(batches.SelectMany(batch => batch));
            first += batches.Length;
        }

        BigInteger[] compact = ModularImage.Combine(images);
        var coefficients = new BigInteger[(_degree * _step) + 1];
        for (int i = 0; i < compact.Length; i++)
            coefficients[i * _step] = compact[i];
        return coefficients;
    }

    /// <summary>
    /// A bound on the number of complex roots that the result shares with a polynomial, from one batch of primes.
    /// </summary>
    public int SharedRootsAtMost(BigInteger[] polynomial)
    {
        WorkBudget.Spend(CostOfBatch());
        var lanes = new PrimeLanes(0);
        Residues[] reduced = lanes.Reduce(Array.ConvertAll(polynomial, PrimeLanes.Digits));
        // A common factor survives reduction by a prime that spares the polynomial's degree.
        if (lanes.IsZero(reduced[^1]))
            return polynomial.Length - 1;
        Residues[] compact = Image(lanes);
        var image = new Residues[(_degree * _step) + 1];
        for (int i = 0; i < compact.Length; i++)
            image[i * _step] = compact[i];
        return lanes.Gcd(reduced, image).Length - 1;
    }

    private static int DegreeInX(BigInteger[][] rows) => rows.Max(row => row.Length) - 1;

    private static int TotalDegree(BigInteger[][] rows)
    {
        int degree = 0;
        for (int j = 0; j < rows.Length; j++)
        {
            if (rows[j].Length > 0)
                degree = Math.Max(degree, rows[j].Length - 1 + j);
        }

        return degree;
    }

    private static ulong StepInX(BigInteger[][] rows)
    {
        ulong step = 0;
        foreach (BigInteger[] row in rows)
        {
            for (int i = 0; i < row.Length; i++)
            {
                if (!row[i].IsZero)
                    step = IntegerMath.Gcd(step, (ulong)i);
            }
        }

        return step;
    }

    private long CostOfBatch()
    {
        long height = Math.Max(_f.DegreeInY, _g.DegreeInY) + 10;
        return (_degree + 10L) * ((3 * height * height) + (2 * _degree) + _f.Digits.Length + _g.Digits.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Residues[] Image(PrimeLanes lanes)
    {
        Residues[] termsF = lanes.Reduce(_f.Digits);
        Residues[] termsG = lanes.Reduce(_g.Digits);
        var powers = new Residues[Math.Max(_f.HighestPower, _g.HighestPower) + 1];
        var a = new Residues[_f.DegreeInY + 1];
        var b = new Residues[_g.DegreeInY + 1];
        var values = new Residues[_degree + 1];
        var divisors = new Residues[_degree + 1];
        Residues product = Residues.One;
        powers[0] = Residues.One;
        for (int x = 0; x <= _degree; x++)
        {
            for (int i = 1; i < powers.Length; i++)
                powers[i] = lanes.Reduce(powers[i - 1] * x);
            _f.Evaluate(lanes, termsF, powers, a);
            _g.Evaluate(lanes, termsG, powers, b);
            // One inverse serves all points: each value is first multiplied by the divisors before its own.
            values[x] = lanes.Multiply(Determinant(lanes, a, b, out divisors[x]), product);
            product = lanes.Multiply(product, divisors[x]);
        }

        Residues inverse = lanes.Inverse(product);
        for (int x = _degree; x >= 0; x--)
        {
            values[x] = lanes.Multiply(values[x], inverse);
            inverse = lanes.Multiply(inverse, divisors[x]);
        }

        lanes.Interpolate(values);
        return values;
    }

    /// <summary>
    /// The determinant for two polynomials whose leading terms may vanish, times a divisor that is not zero. Each step
    /// clears the first column of Sylvester's matrix and expands along it. Both arrays are overwritten.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Residues Determinant(PrimeLanes lanes, Residues[] a, Residues[] b, out Residues divisor)
    {
        int k = _index;
        int m = a.Length - 1;
        int n = b.Length - 1;
        int signChanges = 0;
        Residues value = Residues.One;

        // A step scales the n - k rows of a, and gains one such factor. The divisor needs the other n - k - 1, and gets
        // one of them each time that the lesser degree falls.
        divisor = Residues.One;
        Residues scales = Residues.One;
        for (int lesser = Math.Min(m, n); ;)
        {
            if (m < n)
            {
                (a, b, m, n) = (b, a, n, m);
                signChanges += (m - k) * (n - k);
            }

            if (n == k)
                break;
            if (n < lesser)
            {
                divisor = lanes.Multiply(divisor, scales);
                lesser = n;
            }

            if (lanes.IsZero(b[n]))
            {
                value = lanes.Multiply(value, a[m]);
                n--;
            }
            else
            {
                scales = lanes.Multiply(scales, b[n]);
                lanes.CancelLeading(a, m, b, n);
                signChanges += n - k;
                m--;
            }
        }

        // What is left is triangular.
        for (int row = k; row < m; row++)
            value = lanes.Multiply(value, b[n]);
        return signChanges % 2 == 0 ? value : -value;
    }

    /// <summary>The terms of a polynomial that are not zero, row by row.</summary>
    private sealed class Operand
    {
        private readonly int[] _powers;
        private readonly int[] _rowEnds;

        public Operand(BigInteger[][] rows, int step)
        {
            var digits = new List<int[]>();
            var powers = new List<int>();
            BigInteger squares = 0;
            _rowEnds = new int[rows.Length];
            for (int j = 0; j < rows.Length; j++)
            {
                BigInteger norm = 0;
                for (int i = 0; i < rows[j].Length; i++)
                {
                    if (rows[j][i].IsZero)
                        continue;
                    digits.Add(PrimeLanes.Digits(rows[j][i]));
                    powers.Add(i / step);
                    norm += BigInteger.Abs(rows[j][i]);
                }

                _rowEnds[j] = powers.Count;
                squares += norm * norm;
            }

            Digits = [.. digits];
            _powers = [.. powers];
            foreach (int power in _powers)
                HighestPower = Math.Max(HighestPower, power);
            RowBits = (squares.Bits() + 1) / 2;
        }

        public int[][] Digits { get; }

        public int HighestPower { get; }

        public int DegreeInY => _rowEnds.Length - 1;

        /// <summary>The bits of the length of its row in Sylvester's matrix, for any x on the unit circle.</summary>
        public long RowBits { get; }

        /// <summary>The coefficients at one x. The limit on degrees keeps a row's sum exact.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Evaluate(PrimeLanes lanes, Residues[] terms, Residues[] powers, Residues[] result)
        {
            int term = 0;
            for (int j = 0; j < result.Length; j++)
            {
                Residues sum = Residues.Zero;
                for (; term < _rowEnds[j]; term++)
                    sum += terms[term] * powers[_powers[term]];
                result[j] = lanes.Reduce(sum);
            }
        }
    }
}
