using System.Runtime.ExceptionServices;

namespace TransferPoints.Testing;

/// <summary>Judges the cases of one conjecture as FsCheck draws and then shrinks them, and keeps the counts.</summary>
internal sealed class Trial<T>(Func<T, bool> premise, Func<T, bool> claim)
{
    private int _tested;
    private int _metPremise;
    private int _failures;
    private T? _smallest;
    private ExceptionDispatchInfo? _error;

    public bool Passes(T value)
    {
        // After an exception every smaller case passes, which ends the shrinking.
        if (_error is not null)
            return true;
        try
        {
            return Judge(value);
        }
        catch (Exception thrown)
        {
            // FsCheck would take it for a refutation, so it is thrown again afterwards.
            _error = ExceptionDispatchInfo.Capture(thrown);
            return false;
        }
    }

    public Finding<T> Finding(int atLeast)
    {
        _error?.Throw();

        // Every failure after the first is a smaller case.
        if (_failures > 0)
            return new Finding<T>(Verdict.Refuted, _tested, _metPremise, _smallest, Shrinks: _failures - 1);
        Verdict verdict = _metPremise >= atLeast ? Verdict.Survived : Verdict.TooFewCases;
        return new Finding<T>(verdict, _tested, _metPremise, Counterexample: default, Shrinks: 0);
    }

    private bool Judge(T value)
    {
        // Cases that come from shrinking were not drawn, and are not counted.
        bool applies = premise(value);
        if (_failures == 0)
        {
            _tested++;
            _metPremise += applies ? 1 : 0;
        }

        if (!applies || claim(value))
            return true;
        _smallest = value;
        _failures++;
        return false;
    }
}
