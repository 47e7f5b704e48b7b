namespace TransferPoints.Algebra;

/// <summary>A floating-point number of many bits and any size. It has no error bound, so it may only propose.</summary>
internal readonly struct BigFloat
{
    private const int Bits = 768;

    // Far below any other magnitude, with room to subtract from it.
    private const int MagnitudeOfZero = int.MinValue / 2;

    private readonly Ball _ball;

    private BigFloat(Ball ball) => _ball = ball with { Radius = 0 };

    public int Sign => _ball.Mid.Sign;

    /// <summary>About the binary logarithm of the absolute value.</summary>
    public int Magnitude => Sign == 0 ? MagnitudeOfZero : _ball.Magnitude;

    public Rational Exact => _ball.Centre;

    public static implicit operator BigFloat(int value) => new(new Ball(value, 0, 0));

    public static BigFloat operator -(BigFloat a) => new(-a._ball);

    public static BigFloat operator +(BigFloat a, BigFloat b) => new(Ball.Add(a._ball, b._ball, Bits));

    public static BigFloat operator -(BigFloat a, BigFloat b) => a + -b;

    public static BigFloat operator *(BigFloat a, BigFloat b) => new(Ball.Multiply(a._ball, b._ball, Bits));

    public static BigFloat operator /(BigFloat a, BigFloat b) => new(Ball.Divide(a._ball, b._ball, Bits));

    public static bool operator <(BigFloat a, BigFloat b) => (a - b).Sign < 0;

    public static bool operator >(BigFloat a, BigFloat b) => (a - b).Sign > 0;

    public static BigFloat Of(Real value) => new(value.Enclose(Bits));

    /// <summary>The square root, or 0 where rounding has made the value negative.</summary>
    public BigFloat Sqrt() => Sign <= 0 ? 0 : new BigFloat(_ball.Sqrt(Bits));
}
