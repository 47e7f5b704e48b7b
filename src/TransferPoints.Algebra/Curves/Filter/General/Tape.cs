namespace TransferPoints.Algebra;

internal enum Step
{
    Input,
    Constant,
    Add,
    Multiply,
    Power,
    Inverse,
    Sqrt,
    OddRoot,
    Abs,
    Sign,
}

/// <summary>One step of a <see cref="Tape"/>.</summary>
/// <param name="Step">What it does.</param>
/// <param name="First">The place of its operand, or the number of an input.</param>
/// <param name="Second">The place of its second operand, an exponent, or the degree of a root.</param>
/// <param name="Constant">Its value, for a constant.</param>
internal sealed record Instruction(Step Step, int First = 0, int Second = 0, Interval Constant = default);

/// <summary>Ranges of a function and of its derivatives by the first two inputs.</summary>
internal readonly record struct Enclosure(Interval Value, Interval ByX, Interval ByY)
{
    /// <summary>If so, the function is defined and Lipschitz throughout, and the mean value theorem holds.</summary>
    public bool IsSmooth => Value.IsBounded && ByX.IsBounded && ByY.IsBounded;
}

/// <summary>Two functions as one list of steps that they share, to be run on intervals. Not thread-safe.</summary>
internal sealed class Tape(Instruction[] instructions, int f, int g, int[] kinks)
{
    private readonly Interval[] _values = new Interval[instructions.Length];
    private readonly Interval[] _byX = new Interval[instructions.Length];
    private readonly Interval[] _byY = new Interval[instructions.Length];

    public int Length => instructions.Length;

    /// <summary>
    /// The ranges of the last run. Derivatives are those of the last call of <see cref="Differentiate"/>.
    /// </summary>
    public Enclosure F => new(_values[f], _byX[f], _byY[f]);

    public Enclosure G => new(_values[g], _byX[g], _byY[g]);

    /// <summary>The sign that the last run proved for what is inside each of the <see cref="Kinks"/>, or 0.</summary>
    public int[] KinkSigns => Array.ConvertAll(kinks, place => _values[place].CertainSign);

    /// <summary>Whether the last run proved all the given signs that are not 0.</summary>
    public bool HasSigns(int[] signs)
    {
        for (int k = 0; k < signs.Length; k++)
        {
            if (signs[k] != 0 && signs[k] != _values[kinks[k]].CertainSign)
                return false;
        }

        return true;
    }

    /// <summary>Runs the steps, and says whether both functions may be zero at one point.</summary>
    public bool MayVanish(Interval x, Interval y, Interval third = default) =>
        Run(x, y, third) && _values[f].CertainSign == 0 && _values[g].CertainSign == 0;

    /// <summary>Bounds the values where they are defined; false when one is certainly defined nowhere.</summary>
    public bool Run(Interval x, Interval y, Interval third = default)
    {
        Interval[] values = _values;
        for (int i = 0; i < instructions.Length; i++)
        {
            Instruction next = instructions[i];
            Interval a = values[next.First];
            if (next.Step == Step.Sqrt && a.Upper < 0)
                return false;
            values[i] = next.Step switch
            {
                Step.Input when next.First == 0 => x,
                Step.Input => next.First == 1 ? y : third,
                Step.Constant => next.Constant,
                Step.Add => a + values[next.Second],
                Step.Multiply => a * values[next.Second],
                Step.Power => a.Pow(next.Second),
                Step.Inverse => a.Inverse(),
                Step.Sqrt => a.Sqrt(),
                Step.OddRoot => a.OddRoot(next.Second),
                Step.Abs => a.Abs(),
                _ => Signs(a),
            };
        }

        return true;
    }

    /// <summary>Bounds the derivatives over the ranges of the last run.</summary>
    public void Differentiate()
    {
        for (int i = 0; i < instructions.Length; i++)
        {
            (Step step, int a, int b, _) = instructions[i];
            switch (step)
            {
                case Step.Input:
                    _byX[i] = a == 0 ? 1 : 0;
                    _byY[i] = a == 1 ? 1 : 0;
                    break;
                case Step.Constant:
                    break;
                case Step.Add:
                    _byX[i] = _byX[a] + _byX[b];
                    _byY[i] = _byY[a] + _byY[b];
                    break;
                case Step.Multiply:
                    _byX[i] = (_byX[a] * _values[b]) + (_values[a] * _byX[b]);
                    _byY[i] = (_byY[a] * _values[b]) + (_values[a] * _byY[b]);
                    break;
                default:
                    Interval slope = Slope(step, _values[a], _values[i], b);
                    _byX[i] = _byX[a] * slope;
                    _byY[i] = _byY[a] * slope;
                    break;
            }
        }
    }

    private static Interval Signs(Interval a) => a.CertainSign == 0 ? new Interval(-1, 1) : a.CertainSign;

    /// <summary>
    /// The derivative of a step with one operand. It is the whole line at a pole, a jump or the domain's end.
    /// </summary>
    private static Interval Slope(Step step, Interval operand, Interval result, int n) =>
        step switch
        {
            Step.Power => n * operand.Pow(n - 1),
            Step.Inverse => -result.Pow(2),
            Step.Sqrt => (2 * result).Inverse(),
            Step.OddRoot => operand.CertainSign == 0 ? Interval.Whole : (n * result.Pow(n - 1)).Inverse(),
            Step.Abs => Signs(operand),
            _ => operand.CertainSign == 0 ? Interval.Whole : 0,
        };
}
