using Ackermann.Calibration.Scoring;
using Ackermann.Firmware;
using Ackermann.Logs.Drives;

namespace Ackermann.Calibration.Checks;

/// <summary>Checks that a log's yaw rate is there throughout, and follows the truth's bends.</summary>
internal static class GyroCheck
{
    /// <summary>Of the distance. Where the gyro is dead the steering takes over, whose errors are not its.</summary>
    private const double LargestDeadShare = 0.05;

    /// <summary>Seconds and rad/s. No gyro holds a value so long, while the steered rate moves so far.</summary>
    private const double LongestHold = 2, LargestUnseenChange = 0.05;

    /// <summary>Why the yaw rate cannot be the vehicle's, or null.</summary>
    public static string? Fault(Survey survey, ParameterSet vehicle)
    {
        Track steered = survey.SteeredTrack;
        if (DeadShare(survey.Drive.Readings, steered.Points, vehicle) is > LargestDeadShare and var share)
        {
            return $"the yaw rate is missing or stuck for {100 * share:0}% of the way.";
        }

        double chord = vehicle[Parameter.Wheelbase];
        return Ratio(survey, vehicle) switch
        {
            < 0 => "the yaw rate turns the other way from the truth. Left must be positive: give its unit with a "
                + "minus, as in --unit yaw_rate=-rad/s.",
            (< 0.7 or > 1.4) and var ratio => $"the truth turns {ratio:G2} times as much as the yaw rate says. Check "
                + "its unit, as in --unit yaw_rate=deg/s.",
            double.NaN when Bend.Ratio(survey, chord, survey.Antenna(steered, vehicle), Bend.Close) > 0 =>
                "the yaw rate does not follow the truth's bends, though the steering does. Check that it is the rate "
                + "about the upright axis.",
            _ => null,
        };
    }

    // How many times as much the truth turns, or NaN if the two are unrelated.
    private static double Ratio(Survey survey, ParameterSet vehicle)
    {
        // The plain sum of the yaw rate, since the estimator would set aside a gyro that is far off.
        Reading[] readings = survey.Drive.Readings;
        TrackPoint[] points = survey.Drive.Track.Points;
        double[] turned = new double[readings.Length];
        double rate = 0;
        for (int i = 1; i < readings.Length; i++)
        {
            rate = double.IsNaN(readings[i].YawRate) ? rate : readings[i].YawRate * vehicle[Parameter.GyroScale];
            turned[i] = turned[i - 1] + (points[i].Speed == 0 ? 0 : rate * (points[i].Time - points[i - 1].Time));
        }

        double Turned(int fix) => turned[survey.Drive.Track.IndexAt(survey.Fixes[fix].Time)];
        return Bend.Ratio(survey, vehicle[Parameter.Wheelbase], (a, _, c) => (Turned(c) - Turned(a)) / 2);
    }

    private static double DeadShare(Reading[] readings, TrackPoint[] points, ParameterSet vehicle)
    {
        double Steered(int i) => points[i].Speed * Math.Tan(readings[i].Steering) / vehicle[Parameter.Wheelbase];

        (int changed, double heard, bool isStuck, double metres) = (0, readings[0].Time, false, 0);
        for (int i = 1; i < readings.Length; i++)
        {
            if (!double.IsNaN(readings[i].YawRate))
            {
                heard = readings[i].Time;
                (changed, isStuck) = readings[i].YawRate == readings[changed].YawRate ? (changed, isStuck) : (i, false);
            }

            isStuck |= readings[i].Time - readings[changed].Time > LongestHold
                && Math.Abs(Steered(i) - Steered(changed)) > LargestUnseenChange;
            bool isLost = readings[i].Time - heard > vehicle[Parameter.GyroTimeout];
            metres += isStuck || isLost ? points[i].Distance - points[i - 1].Distance : 0;
        }

        return metres / (points[^1].Distance - points[0].Distance);
    }
}
