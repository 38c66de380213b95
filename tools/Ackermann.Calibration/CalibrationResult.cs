using Ackermann.Calibration.Fitting;
using Ackermann.Firmware;

namespace Ackermann.Calibration;

/// <summary>The vehicle to use from now on, and the evidence for it.</summary>
internal sealed class CalibrationResult
{
    public CalibrationResult(VehicleFit fit, ParameterSet stated, WindowTrial[] trials)
    {
        Trials = trials;
        ErrorBefore = trials.Average(trial => trial.Before);
        ErrorOfFit = trials.Average(trial => trial.After);
        (Vehicle, Findings) = Helps ? fit : fit.Withdrawn(stated);
    }

    public ParameterSet Vehicle { get; }

    public Finding[] Findings { get; }

    public WindowTrial[] Trials { get; }

    /// <summary>The mean windowed error of the stated vehicle, in percent.</summary>
    public double ErrorBefore { get; }

    /// <summary>The same for fits that had not seen the windows.</summary>
    public double ErrorOfFit { get; }

    /// <summary>Whether fitting beats the stated vehicle. If not, that is left as it was.</summary>
    public bool Helps => ErrorOfFit < ErrorBefore;

    public double ErrorAfter => Math.Min(ErrorOfFit, ErrorBefore);

    public IEnumerable<Finding> Fitted => Findings.Where(finding => finding.Verdict == Verdict.Fitted);
}
