using System.Numerics;

namespace TransferPoints.Algebra;

// Signs and approximations: intervals first, then more bits, and an exact zero test only for what still looks like a
// tie.
public sealed partial class Real
{
    internal const int FirstPrecision = 96;
    private const int PrecisionBeforeSymbols = FirstPrecision * 4;
    private const int PrecisionBeforeZeroTest = FirstPrecision * 16;

    // Each zero test leaves steps over, since more bits may still show that the value is not zero.
    private const long StepsWithSymbols = AlgebraLimits.Steps / 100;
    private const long StepsOfZeroTest = AlgebraLimits.Steps / 2;

    // A decimal takes log2(10) = 3.3219... bits. The guard bits cover rounding both ends outwards.
    private const int BitsPerThousandDecimals = 3322;
    private const int GuardBits = 5;
    private const int GuardDecimals = 3;

    // A ball gives the nearest double or its neighbour once it has this many good bits, or is below all doubles.
    private const int BitsForDouble = 62;
    private const int BelowDoubles = -1140;

    private Approximation? _approximation;

    // Shifted so that the default 0 means unknown. One byte is written atomically, so threads may race for it.
    private sbyte _signPlusTwo;

    /// <summary>-1, 0 or 1, exactly.</summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public int Sign
    {
        get
        {
            if (IsRational)
                return _rational.Sign;
            if (_signPlusTwo == 0)
                _signPlusTwo = (sbyte)(DecideSign() + 2);
            return _signPlusTwo - 2;
        }
    }

    /// <summary>Rational bounds on the value that are at most 10^-<paramref name="decimals"/> apart.</summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public (Rational Lower, Rational Upper) Enclosure(int decimals, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(decimals);
        if (IsRational)
            return (_rational, _rational);
        if (decimals > AlgebraLimits.PrecisionBits / 4)
            throw PrecisionLimit();
        using WorkBudget work = WorkBudget.Begin(cancellationToken);
        // Rounding out to a fixed grid keeps the fractions short, however much precision happens to be cached.
        int exponent = -(decimals * BitsPerThousandDecimals / 1000) - GuardBits;
        Ball ball = EncloseWithin(exponent).At(exponent);
        return (ball.Lower, ball.Upper);
    }

    /// <summary>
    /// The value with <paramref name="decimals"/> digits after the point, off by less than one in the last.
    /// </summary>
    /// <exception cref="UndecidedException">A limit was reached.</exception>
    public string ToDecimal(int decimals, CancellationToken cancellationToken = default)
    {
        (Rational lower, Rational upper) = Enclosure(checked(decimals + GuardDecimals), cancellationToken);
        return ((lower + upper) / 2).ToDecimal(decimals);
    }

    /// <summary>The nearest double, or one next to it; an infinity past the range of doubles.</summary>
    public double ToDouble()
    {
        if (IsRational)
            return _rational.ToDouble();
        Ball ball = EncloseUntil(b =>
            b.Mid.Bits() - b.Radius.Bits() > BitsForDouble || b.RadiusMagnitude < BelowDoubles
        );
        return ball.CertainSign == 0 ? 0 : ball.Centre.ToDouble();
    }

    /// <summary>The greatest integer that is not above the value.</summary>
    public BigInteger Floor()
    {
        if (IsRational)
            return _rational.Floor();
        // The ball is narrower than 1, so it holds at most this one integer.
        BigInteger above = EncloseWithin(-2).Upper.Floor();
        return this >= (Rational)above ? above : above - 1;
    }

    /// <summary>
    /// A ball round the value, computed with at least the given working precision. Cancellation may leave it wide.
    /// </summary>
    internal Ball Enclose(int precision)
    {
        if (_approximation is { } known && known.Precision >= precision)
            return known.Ball;
        if (_node is null)
            return Remember(precision, _surd?.Enclose(precision) ?? Ball.Of(_rational, precision));
        Visit(
            r => r._node is null || r._approximation?.Precision >= precision,
            r => r.Remember(precision, r._node!.Enclose(precision))
        );
        return _approximation!.Ball;
    }

    /// <summary>A ball of radius below 2^<paramref name="magnitude"/>.</summary>
    internal Ball EncloseWithin(int magnitude) => EncloseUntil(b => b.RadiusMagnitude <= magnitude);

    /// <summary>A ball round a non-zero value whose radius is below 2^-<paramref name="bits"/> of it.</summary>
    internal Ball EncloseRelative(int bits) =>
        EncloseUntil(b => b.Radius.IsZero || b.Mid.Bits() - b.Radius.Bits() > bits);

    /// <summary>The exact form. With <paramref name="opaque"/>, marked constants stay symbols.</summary>
    internal Quotient Expand(bool opaque)
    {
        if (_node is null)
            return new(IsWrittenOne ? Element.One : new Element(AsSurd!));
        if (opaque && HasOpaqueParts)
        {
            Visit(
                r => !r.HasOpaqueParts || r._node!.OpaqueForm is not null,
                r => r._node!.OpaqueForm = r._node.Expand(opaque: true)
            );
            return _node.OpaqueForm!;
        }
        Visit(r => r._node is null || r._node.Form is not null, r => r._node!.Form = r._node.Expand(opaque: false));
        return _node.Form!;
    }

    /// <summary>Whether some bits after the point show that it is not another number.</summary>
    internal bool DiffersFrom(Real other, int bits) => (this - other).EncloseWithin(-bits).CertainSign != 0;

    internal static UndecidedException PrecisionLimit() =>
        new($"more than the limit of {AlgebraLimits.PrecisionBits} bits of precision is needed");

    private Ball Remember(int precision, Ball ball)
    {
        _approximation = new(precision, ball);
        return ball;
    }

    private Ball EncloseUntil(Func<Ball, bool> isNarrow)
    {
        for (int precision = FirstPrecision; precision <= AlgebraLimits.PrecisionBits; precision *= 2)
        {
            if (Enclose(precision) is { IsBounded: true } ball && isNarrow(ball))
                return ball;
        }

        throw PrecisionLimit();
    }

    private int DecideSign()
    {
        if (Enclose(FirstPrecision).CertainSign is not 0 and var quick)
            return quick;
        using WorkBudget work = WorkBudget.Begin();
        UndecidedException? gaveUp = null;
        for (int precision = 2 * FirstPrecision; precision <= AlgebraLimits.PrecisionBits; precision *= 2)
        {
            Ball ball = Enclose(precision);
            if (ball.CertainSign != 0 || ball.IsZero)
                return ball.CertainSign;
            if (precision == PrecisionBeforeSymbols && VanishesWithSymbols(ref gaveUp))
                return 0;
            if (precision == PrecisionBeforeZeroTest && Vanishes(ref gaveUp))
                return 0;
        }

        throw gaveUp ?? PrecisionLimit();
    }

    /// <summary>Whether the value is zero whatever its opaque constants are. False proves nothing.</summary>
    private bool VanishesWithSymbols(ref UndecidedException? gaveUp)
    {
        if (!HasOpaqueParts || !ExpansionMemo.Current.SymbolsHelp)
            return false;
        if (Attempt(() => Expand(opaque: true).Numerator.IsWrittenZero, StepsWithSymbols, ref gaveUp))
            return true;
        // Powers of a symbol are never reduced, so where this is not cheap it only gets worse.
        ExpansionMemo.Current.SymbolsHelp = gaveUp is null;
        return false;
    }

    private bool Vanishes(ref UndecidedException? gaveUp) =>
        Attempt(() => Expand(opaque: false).Numerator.Vanishes(), StepsOfZeroTest, ref gaveUp);

    /// <summary>
    /// Runs a zero test on a part of the budget. If it gives up, more bits may still show that the value is not zero.
    /// </summary>
    private static bool Attempt(Func<bool> isZero, long steps, ref UndecidedException? gaveUp)
    {
        try
        {
            using WorkBudget work = WorkBudget.BeginAttempt(steps);
            return isZero();
        }
        catch (UndecidedException exception)
        {
            gaveUp = exception;
            return false;
        }
    }

    /// <summary>
    /// Computes operands before results without recursion, since a long calculation makes a deep graph.
    /// </summary>
    private void Visit(Func<Real, bool> isDone, Action<Real> compute)
    {
        if (isDone(this))
            return;
        Generator.CheckStack();
        var pending = new Stack<Real>();
        pending.Push(this);
        while (pending.TryPeek(out Real? next))
        {
            // An operand that two results share may have been pushed twice.
            if (isDone(next))
            {
                pending.Pop();
                continue;
            }

            int before = pending.Count;
            foreach (Real operand in next._node!.Operands)
            {
                if (!isDone(operand))
                    pending.Push(operand);
            }

            if (pending.Count == before)
                compute(pending.Pop());
        }
    }

    private sealed record Approximation(int Precision, Ball Ball);
}
