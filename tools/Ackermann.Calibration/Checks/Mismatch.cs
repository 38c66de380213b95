using Ackermann.Calibration.Clock;
using Ackermann.Calibration.Scoring;
using Ackermann.Firmware;
using Ackermann.Logs;
using Ackermann.Logs.Drives;

namespace Ackermann.Calibration.Checks;

/// <summary>A slip in the inputs that no calibration should absorb: a wrong clock, unit, grid or sign.</summary>
/// <param name="Cause">What is wrong, said of the truth, and what mends it.</param>
/// <param name="IsGross">Whether a fit would be meaningless.</param>
internal sealed record Mismatch(string Cause, bool IsGross)
{
    private const int FewestHops = 10;

    /// <summary>Radians between a truth's heading and its course that are still the same direction.</summary>
    private const double HeadingTolerance = 0.5;

    private const string MendSpeed = "Forwards must be positive: mend the speed's sign, or the direction signal.";

    public static Mismatch? InClock(Survey survey, ParameterSet vehicle) =>
        ClockSearch.Find(survey.Drive, survey.SteeredTrack, survey.Truth, vehicle)
            is { IsOff: true, Offset: var offset } match
            ? new Mismatch($"its clock seems to be {Math.Abs(offset):0.##} s {(offset < 0 ? "ahead of" : "behind")} "
                + $"the log's. Add {offset:0.##} to --truth-offset.", IsGross: Math.Abs(offset) > 1 && !match.IsWeak)
            : null;

    /// <summary>The gravest slip in distance, steering or direction that the drive shows, or null.</summary>
    public static Mismatch? InMotion(Survey survey, ParameterSet vehicle)
    {
        Hop[] hops = Hop.Along(survey);
        Mismatch?[] inScale = hops.Length < FewestHops ? [] : [MapGrid.Find(hops), InDistance(hops)];
        return inScale.Append(InSteering(survey, vehicle)).Append(InDirection(survey, hops)).OfType<Mismatch>()
            .OrderByDescending(slip => slip.IsGross).FirstOrDefault();
    }

    /// <summary>The same slip, when it was seen at an offset that may be a chance match.</summary>
    public Mismatch OrWrongClock(double offset) => this with
    {
        Cause = $"{Cause} Or the fault is the {offset:0.##} s added to its times, which is only a weak match: check "
            + "that it covers this drive, and give --truth-offset.",
    };

    private static Mismatch? InDistance(Hop[] hops) =>
        Sorted.Median(hops.Select(hop => hop.Step.Magnitude / hop.Metres)) is (< 0.67 or > 1.5) and var scale
            ? new Mismatch($"it covers {scale:G3} times the log's distance. Check the units, as in --unit speed=km/h "
                + "or --truth-unit x=ft, and that x and y are not Mercator coordinates.", IsGross: true)
            : null;

    private static Mismatch? InSteering(Survey survey, ParameterSet vehicle)
    {
        double ratio = Bend.Ratio(survey, vehicle[Parameter.Wheelbase], survey.Antenna(survey.SteeredTrack, vehicle));
        return ratio switch
        {
            < 0 when ShareInReverse(survey) > 0.5 => new Mismatch("it turns the other way from the log, which is "
                + $"mostly in reverse. So the speed seems flipped. {MendSpeed}", IsGross: true),
            < 0 => new Mismatch("it turns the other way from the log. Left must be positive, with x east and y north. "
                + "If the log counts right as positive, give a negative --steering-ratio.", IsGross: true),
            < 0.5 or > 2 => new Mismatch($"it turns {ratio:G2} times as much as the log says. Check the wheelbase, "
                + "the steering's unit and --steering-ratio.", IsGross: true),
            _ => null,
        };
    }

    // Backing with the wheels to the left draws the same path as going forwards with them to the right.
    private static Mismatch? InDirection(Survey survey, Hop[] hops)
    {
        double share = ShareInReverse(survey);
        return share > 0.5 && !FacesBackwards(hops)
            ? new Mismatch($"the log says that {100 * share:0}% of the drive is in reverse, and a path cannot tell "
                + $"that from a flipped speed. {MendSpeed} If it is right, drive forwards too, or give the truth a "
                + "heading.", IsGross: share > 0.9)
            : null;
    }

    private static double ShareInReverse(Survey survey)
    {
        TrackPoint[] points = survey.Drive.Track.Points;
        return points.Skip(1).Zip(points, (to, from) => to.Speed < 0 ? to.Distance - from.Distance : 0).Sum()
            / survey.Drive.Track.Distance;
    }

    // Whether the truth's heading points against its course for most of the way.
    private static bool FacesBackwards(Hop[] hops)
    {
        static bool Backs(Hop hop) =>
            Math.Abs(Math.IEEERemainder((-hop.Step).Phase - hop.From.Heading, Math.Tau)) < HeadingTolerance;

        return 2 * hops.Count(Backs) > hops.Length;
    }
}
