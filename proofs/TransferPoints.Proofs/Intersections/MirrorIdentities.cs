namespace TransferPoints.Proofs;

/// <summary>
/// The identities of "8 on staggered strips" in intersections.md, with every parameter a symbol. Each comes with a near
/// miss that must fail.
/// </summary>
public class MirrorIdentities
{
    // The values of x + y and x - y.
    private static readonly Symbolic Sum = Symbolic.Of('t');
    private static readonly Symbolic Difference = Symbolic.Of('w');
    private static readonly Symbolic K = Symbolic.Of('k');
    private static readonly Curve F = Curve.Named("apbqd", K);
    private static readonly Curve G = Curve.Named("APBQD", -1 * K);

    [Fact]
    public void Step1_TheQuarticIsAQuadraticInW()
    {
        Symbolic x = Symbolic.Of('x');
        Symbolic u = (x - F.FootX).Squared + F.P.Squared;
        Symbolic v = (Sum - x - F.FootY).Squared + F.Q.Squared;
        Symbolic quartic = (F.L.Squared - u - v).Squared - (4 * u * v);
        Holds(quartic, F.At(x - (Sum - x)), nearMiss: F.At(Sum - x - x));
    }

    [Fact]
    public void Step1_SVanishesAtTheEndsOfTheStrip()
    {
        // These are (1 + k)(Hi - t) and (1 - k)(t - Lo).
        Symbolic belowHi = F.FootX + F.FootY + F.Level - ((1 + K) * Sum);
        Symbolic aboveLo = ((1 - K) * Sum) - (F.FootX + F.FootY - F.Level);
        Holds(F.S, belowHi * aboveLo, nearMiss: belowHi.Squared);
    }

    [Fact]
    public void Step1_TheDiscriminantHasTwoGaps()
    {
        Symbolic lambda = (F.S - (F.P + F.Q).Squared) * (F.S - (F.P - F.Q).Squared);
        Holds(F.Discriminant, F.L.Squared * lambda, nearMiss: F.T.Squared * lambda);
    }

    [Fact]
    public void Step1_TheResultantOfTwoQuadratics()
    {
        var f = Quadratic.Named("abc");
        var g = Quadratic.Named("ABC");
        Symbolic sylvester =
            ((f.A * g.C) - (g.A * f.C)).Squared - (4 * ((f.A * g.B) - (g.A * f.B)) * ((f.B * g.C) - (g.B * f.C)));
        Symbolic product = f.Discriminant * g.Discriminant;
        Holds(sylvester, f.Polar(g).Squared - (4 * product), nearMiss: f.Polar(g).Squared - product);
    }

    [Fact]
    public void Step1_TheResultantHasDegreeTen()
    {
        Symbolic polar = F.InW.Polar(G.InW);
        Symbolic first = F.Discriminant;
        Symbolic second = G.Discriminant;
        Assert.All([polar, first, second], factor => Assert.Equal(6, factor.Degree("t")));
        Assert.True(Term(12).IsZero && Term(11).IsZero);

        Symbolic common = 4 * K.Squared * (1 - K.Squared).Squared.Squared * Sum.Squared.Squared.Squared * Sum.Squared;
        Symbolic feet = (F.FootX - F.FootY - G.FootX + G.FootY).Squared;
        Holds(Term(10), common * ((F.Level + G.Level).Squared - feet), common * ((F.Level - G.Level).Squared - feet));

        // The whole resultant has too many terms to expand quickly, so only those of one degree are.
        Symbolic Term(int degree) => OfProduct(polar, polar, degree) - (4 * OfProduct(first, second, degree));

        static Symbolic OfProduct(Symbolic a, Symbolic b, int degree) =>
            Enumerable
                .Range(0, degree + 1)
                .Select(i => a.Part("t", i) * b.Part("t", degree - i))
                .Aggregate((s, t) => s + t);
    }

    [Fact]
    public void Step2_AtADoubleRootPIsTheOtherQuadratic()
    {
        Symbolic a = Symbolic.Of('a');
        var square = new Quadratic(a, -1 * a * Difference, a * Difference.Squared);
        var other = Quadratic.Named("ABC");
        Holds(square.Polar(other), a * other.At(Difference), nearMiss: a * other.At(-1 * Difference));
    }

    [Fact]
    public void Step3_ThreeFactorsAtTheMirrorPoint()
    {
        Symbolic t3 = Symbolic.Of('3');
        Symbolic t4 = Symbolic.Of('4');
        Symbolic t3OfG = Symbolic.Of('③');
        Symbolic t4OfG = Symbolic.Of('④');
        Symbolic tau = Symbolic.Of('τ');
        Symbolic sigma = t3OfG + t4 - tau;
        Symbolic step = tau - sigma;
        Holds(Gain(t => (t - t3OfG) * (t - t4)), 0, nearMiss: Gain(t => (t - t3) * (t - t4)));
        Holds(
            Gain(t => (t - t3) * (t4OfG - t)),
            step * (t4 - t3 - (t4OfG - t3OfG)),
            step * (t4OfG - t3OfG - (t4 - t3))
        );
        Holds(Gain(t => L(t).Squared), K * step * (L(t3OfG) + L(t4)), nearMiss: K * step * (L(t3) + L(t4)));

        Symbolic Gain(Func<Symbolic, Symbolic> factor) => factor(sigma) - factor(tau);

        static Symbolic L(Symbolic t) => F.Level - (K * t);
    }

    private static void Holds(Symbolic left, Symbolic right, Symbolic nearMiss)
    {
        Assert.True((left - right).IsZero);
        Assert.False((left - nearMiss).IsZero);
    }

    /// <summary>A w² + 2 B w + C.</summary>
    private sealed record Quadratic(Symbolic A, Symbolic B, Symbolic C)
    {
        public Symbolic Discriminant => B.Squared - (A * C);

        public static Quadratic Named(string names) =>
            new(Symbolic.Of(names[0]), Symbolic.Of(names[1]), Symbolic.Of(names[2]));

        public Symbolic At(Symbolic w) => (A * w.Squared) + (2 * B * w) + C;

        /// <summary>The page's P.</summary>
        public Symbolic Polar(Quadratic other) => (A * other.C) + (other.A * C) - (2 * B * other.B);
    }

    private sealed record Curve(Symbolic FootX, Symbolic P, Symbolic FootY, Symbolic Q, Symbolic Level, Symbolic Slope)
    {
        public Symbolic L => Level - (Slope * Sum);

        public Symbolic T => Sum - FootX - FootY;

        public Symbolic S => L.Squared - T.Squared;

        public Symbolic Discriminant => InW.Discriminant;

        public Quadratic InW
        {
            get
            {
                Symbolic feet = FootX - FootY;
                Symbolic heights = P.Squared - Q.Squared;
                Symbolic rest = heights.Squared - (2 * feet * heights * T) - (2 * L.Squared * (P.Squared + Q.Squared));
                return new Quadratic(-1 * S, (feet * S) + (heights * T), ((L.Squared - feet.Squared) * S) + rest);
            }
        }

        public static Curve Named(string names, Symbolic slope)
        {
            Symbolic[] symbols = [.. names.Select(Symbolic.Of)];
            return new Curve(symbols[0], symbols[1], symbols[2], symbols[3], symbols[4], slope);
        }

        public Symbolic At(Symbolic w) => InW.At(w);
    }
}
