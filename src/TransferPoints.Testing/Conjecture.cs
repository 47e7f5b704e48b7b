using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace TransferPoints.Testing;

/// <summary>
/// Runs "premise implies claim" under FsCheck, and counts the cases that met the premise, so that it cannot pass for
/// want of them.
/// </summary>
public static class Conjecture
{
    // The step of FsCheck's generator, which must be odd. This is its usual one, 2^64 over the golden ratio.
    private const ulong Gamma = 0x9E3779B97F4A7C15;

    /// <summary>
    /// Tests a conjecture and shrinks its first counterexample. An exception is passed on, and is never taken for a
    /// refutation.
    /// </summary>
    /// <typeparam name="T">The type of a case.</typeparam>
    /// <param name="cases">The generator and shrinker, such as one of <see cref="Cases"/>.</param>
    /// <param name="premise">Which cases the conjecture speaks of.</param>
    /// <param name="claim">What it says of them.</param>
    /// <param name="count">How many cases to draw.</param>
    /// <param name="atLeast">How many of them must meet the premise.</param>
    /// <param name="seed">The same seed gives the same cases.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// <paramref name="count"/> or <paramref name="atLeast"/> is not positive.
    /// </exception>
    public static Finding<T> Test<T>(
        Arbitrary<T> cases,
        Func<T, bool> premise,
        Func<T, bool> claim,
        int count = 300,
        int atLeast = 30,
        ulong seed = 1
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(atLeast);
        var trial = new Trial<T>(premise, claim);
        Config config = Config.Quick.WithMaxTest(count).WithReplay(seed, Gamma).WithRunner(new Silent());
        Check.One(config, Prop.ForAll<T>(cases, trial.Passes));
        return trial.Finding(atLeast);
    }

    /// <summary>Keeps FsCheck from printing or throwing, since the finding says it all.</summary>
    private sealed class Silent : IRunner
    {
        public void OnStartFixture(Type value) { }

        public void OnArguments(
            int number,
            FSharpList<object> arguments,
            FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> every
        )
        { }

        public void OnShrink(FSharpList<object> arguments, FSharpFunc<FSharpList<object>, string> everyShrink) { }

        public void OnFinished(string name, TestResult result) { }
    }
}
