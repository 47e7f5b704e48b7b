namespace TransferPoints.Algebra;

/// <summary>
/// The zeros of a function along one line across the unit square, for drawing. Intervals discard the rest of the line,
/// so two zeros that are far closer than a pixel are both found, and so is one at which the sign does not change.
/// </summary>
internal sealed class IntervalScan
{
    // A piece this short that intervals cannot discard is taken for a zero.
    private const double Resolution = 1e-6;

    // A piece this short on which the function seems to vanish throughout is part of a region.
    private const double Pixel = 1.0 / 512;
    private const int PieceLimit = 4000;
    private const int Bisections = 24;
    private const double CutShare = 0.4931;

    private readonly Expression _function;
    private readonly Tape _tape;
    private readonly Axis _along;
    private readonly double _position;
    private int _piecesLeft = PieceLimit;

    private IntervalScan(Expression function, Tape tape, Axis along, double position)
    {
        _function = function;
        _tape = tape;
        _along = along;
        _position = position;
        Search(new Interval(0, 1), widthOverPixel: double.PositiveInfinity);
        Stretches.RemoveAll(stretch => !IsExactZero(Rational.FromDouble(stretch.Middle)));
    }

    private List<double> Zeros { get; } = [];

    private List<Interval> Stretches { get; } = [];

    public static ScanLine Along(Expression function, Tape tape, Axis along, double position)
    {
        var scan = new IntervalScan(function, tape, along, position);
        return new(scan.Zeros, scan.Stretches, IsComplete: scan._piecesLeft >= 0);
    }

    private void Search(Interval piece, double widthOverPixel)
    {
        WorkBudget.Spend(60L * _tape.Length);
        if (_piecesLeft-- <= 0 || ValueOn(piece) is not { CertainSign: 0 } value)
            return;
        _tape.Differentiate();
        Interval slope = _along == Axis.X ? _tape.F.ByX : _tape.F.ByY;
        if (_tape.F.IsSmooth && IsSettledBySlope(piece, slope))
            return;
        if (piece.Width > Pixel)
        {
            widthOverPixel = value.Width;
        }
        else if (piece.Width > Pixel / 4 && MayVanishAt(piece.Lower) && MayVanishAt(piece.Upper))
        {
            AddStretch(piece);
            return;
        }

        if (piece.Width < Resolution)
        {
            // At a jump the range does not shrink with the piece, and at a pole it has no bound.
            bool isContinuous = value.IsBounded && value.Width < widthOverPixel / 2;
            if (
                isContinuous
                || IsExactZero(
                    Rational.Simplest(Rational.FromDouble(piece.Lower), Rational.FromDouble(piece.Upper), 30) ?? 0
                )
            )
            {
                Add(piece.Middle);
            }
            return;
        }

        double cut = piece.Lower + (CutShare * piece.Width);
        Search(piece with { Upper = cut }, widthOverPixel);
        Search(piece with { Lower = cut }, widthOverPixel);
    }

    private bool IsSettledBySlope(Interval piece, Interval slope)
    {
        if ((ValueOn(piece.Middle) + (slope * (piece - piece.Middle)))?.CertainSign is 1 or -1)
            return true;
        if (slope.CertainSign == 0)
            return false;
        // The function is monotone, and has a zero if its ends differ in sign.
        (double lower, double upper) = piece;
        if (IsPast(lower) || !IsPast(upper))
            return true;
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (lower + upper) / 2;
            if (IsPast(middle))
                upper = middle;
            else
                lower = middle;
        }

        Add(lower);
        return true;

        bool IsPast(double t) => ValueOn(t)?.Middle * slope.CertainSign > 0;
    }

    private Interval? ValueOn(Interval piece)
    {
        bool isDefined = _along == Axis.X ? _tape.Run(piece, _position) : _tape.Run(_position, piece);
        return isDefined ? _tape.F.Value : null;
    }

    private bool MayVanishAt(double t) => ValueOn(t) is { CertainSign: 0, IsBounded: true };

    private bool IsExactZero(Rational t)
    {
        Rational across = Rational.FromDouble(_position);
        return (_along == Axis.X ? _function.Evaluate(t, across) : _function.Evaluate(across, t))?.Sign == 0;
    }

    private void Add(double zero)
    {
        if (Zeros.Count == 0 || zero - Zeros[^1] > Pixel / 16)
            Zeros.Add(zero);
    }

    private void AddStretch(Interval piece)
    {
        if (Stretches.Count > 0 && Stretches[^1].Upper == piece.Lower)
            Stretches[^1] = Stretches[^1] with { Upper = piece.Upper };
        else
            Stretches.Add(piece);
    }
}
