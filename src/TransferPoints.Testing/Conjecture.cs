using System.Runtime.ExceptionServices;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace TransferPoints.Testing;

/// <summary>Runs "premise implies claim" under FsCheck, and counts the cases that met the premise, so that it cannot pass for want of them.</summary>
public static class Conjecture
{
    /// <summary>Tests a conjecture and shrinks its first counterexample. An exception is passed on, and is never taken for a refutation.</summary>
    /// <typeparam name="T">The type of a case.</typeparam>
    /// <param name="cases">The generator and shrinker, such as one of <see cref="Cases"/>.</param>
    /// <param name="premise">Which cases the conjecture speaks of.</param>
    /// <param name="claim">What it says of them.</param>
    /// <param name="count">How many cases to draw.</param>
    /// <param name="atLeast">How many of them must meet the premise.</param>
    /// <param name="seed">The same seed gives the same cases.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="count"/> or <paramref name="atLeast"/> is not positive.</exception>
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
        (int tested, int met, int failures) = (0, 0, 0);
        T? smallest = default;
        ExceptionDispatchInfo? error = null;
        Check.One(
            Config.Quick.WithMaxTest(count).WithReplay(seed, 0x9E3779B97F4A7C15).WithRunner(new Silent()),
            Prop.ForAll(cases, Passes)
        );
        error?.Throw();
        return new(
            failures > 0 ? Verdict.Refuted
                : met >= atLeast ? Verdict.Survived
                : Verdict.TooFewCases,
            tested,
            met,
            smallest,
            Math.Max(0, failures - 1)
        );

        bool Passes(T value)
        {
            // After an exception every smaller case passes, which ends the shrinking.
            if (error is not null)
                return true;
            try
            {
                bool applies = premise(value);
                if (failures == 0)
                    (tested, met) = (tested + 1, met + (applies ? 1 : 0));
                if (!applies || claim(value))
                    return true;
                (smallest, failures) = (value, failures + 1);
            }
            catch (Exception thrown)
            {
                error = ExceptionDispatchInfo.Capture(thrown);
            }
            return false;
        }
    }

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
