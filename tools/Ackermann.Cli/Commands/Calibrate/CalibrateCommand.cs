using Ackermann.Calibration;
using Ackermann.Calibration.Fitting;
using Ackermann.Calibration.Scoring;
using Ackermann.Cli.Commands.Recordings;
using Ackermann.Files;
using Ackermann.Firmware;
using Ackermann.Logs.Drives;

namespace Ackermann.Cli.Commands.Calibrate;

internal sealed class CalibrateCommand : ToolCommand
{
    /// <summary>Percent. A vehicle that is still this far off has not been explained.</summary>
    private const double WorstUsefulError = 10;

    private readonly DriveOptions _inputs;

    private readonly Option<string> _save = new("--save")
    {
        Description = "Write a vehicle file with the fitted parameters and those of --config and --set.",
        HelpName = "FILE",
    };

    private readonly Option<string[]> _keep = new("--keep")
    {
        Description = "Do not fit this parameter, for instance a measured antenna_x. May be repeated.",
        HelpName = "NAME",
        Arity = ArgumentArity.OneOrMore,
    };

    public CalibrateCommand()
        : base("calibrate", "Fit the vehicle file to a drive with ground truth.",
            CommonOptions.Vehicle | CommonOptions.Out)
    {
        Add(_save);
        Add(_keep);
        _inputs = new DriveOptions(this, needsTruth: true);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "ackermann calibrate can.log --truth gps.csv --save tug.json --out calibration",
        "ackermann calibrate drive.csv --truth gps.csv --config tug.json --keep antenna_x --save tug.json",
    ];

    public override Outcome Run(CommandContext context)
    {
        ParameterSet stated = context.LoadVehicle();
        HashSet<Parameter> kept = [.. (context.Get(_keep) ?? []).Select(ReadTerm)];
        string? savePath = context.OutputPath(_save);
        (string? trackPath, string? reportPath) = (context.OutPath("track.csv"), context.OutPath("report.html"));
        Survey survey = ReadSurvey(context, stated);

        CalibrationResult result = new Calibrator(survey, stated, kept).Run(context.Progress("Fitting"));
        bool isUseful = result.ErrorAfter <= WorstUsefulError;
        foreach (string warning in Warnings(result, isUseful))
        {
            context.Warn(warning);
        }

        if (savePath is not null && isUseful)
        {
            IEnumerable<Parameter> fitted = result.Fitted.Select(finding => finding.Term.Id);
            VehicleFile.Save(savePath, result.Vehicle, StatedParameters.Of(context).Union(fitted));
            context.Inform($"Saved {savePath}. Load it with: ackermann param import {savePath} --port PORT");
        }

        if (trackPath is not null && reportPath is not null)
        {
            var report = new CalibrationReport(survey, stated, result);
            report.WriteTrack(trackPath);
            report.Build().Warnings(context.Warnings).Save(reportPath);
        }

        Outcome outcome = Describe(survey, result);
        outcome.IsNegative = !isUseful;
        return outcome;
    }

    private static IEnumerable<string> Warnings(CalibrationResult result, bool isUseful)
    {
        if (!isUseful)
        {
            yield return $"the error is still {result.ErrorAfter:0.#}%, so nothing is saved. Check that the log and "
                + "the truth are of one drive, and check their clocks, units and signs.";
        }
        else if (!result.Helps)
        {
            yield return $"fitting gives {result.ErrorOfFit:0.00}% on unseen data, which is no better than the "
                + "vehicle as stated. That is left as it is.";
        }

        foreach (Finding finding in result.Fitted.Where(finding => finding.IsAtLimit))
        {
            yield return $"{finding.Term.Row.Name} has reached the end of its range. Check the sensor's mounting.";
        }
    }

    private static Outcome Describe(Survey survey, CalibrationResult result)
    {
        double length = result.Trials[0].Window.Length;
        Outcome outcome = new Outcome()
            .Add("distance_m", "Distance", survey.Drive.Track.Distance, "m", "0.0")
            .Add("error_percent_before", "Error before", result.ErrorBefore, "%", "0.00")
            .Add("error_percent_after", "Error after", result.ErrorAfter, "%", "0.00")
            .Data("windows", result.Trials.Length)
            .Data("window_length_m", length)
            .Row("Measured on", $"{result.Trials.Length} windows of {length} m, each unseen by its fit")
            .Data("terms", result.Findings.ToDictionary(finding => finding.Term.Row.Name, finding => new
            {
                Verdict = Outcome.Word(finding.Verdict),
                finding.Stated,
                finding.Value,
                finding.Uncertainty,
                finding.Term.Row.Unit,
                Reason = FindingText.Reason(finding),
            }));
        return outcome.Line().Table(FindingText.Headings, result.Findings.Select(FindingText.Row));
    }

    private Parameter ReadTerm(string name)
    {
        ParameterInfo row = ParameterText.Find(name, _keep.Name);
        return Term.All.Any(term => term.Id == row.Id) ? row.Id : throw new InputException(_keep.Name,
            $"{row.Name} is never fitted. The terms are: {string.Join(", ", Term.All.Select(term => term.Row.Name))}.");
    }

    private Survey ReadSurvey(CommandContext context, ParameterSet stated)
    {
        Drive drive = _inputs.ReadDrive(context, stated);
        if (!drive.HasSteering)
        {
            throw new InputException(drive.Path, "the log has no steering signal, so there is nothing to calibrate. "
                + "For a CAN log, name one with --dbc FILE --steering-signal MSG.SIG.");
        }

        return _inputs.ReadTruth(context, drive, stated)!;
    }
}
