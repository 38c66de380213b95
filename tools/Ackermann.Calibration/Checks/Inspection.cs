using Ackermann.Calibration.Clock;
using Ackermann.Calibration.Scoring;
using Ackermann.Files;
using Ackermann.Firmware;
using Ackermann.Logs.Drives;

namespace Ackermann.Calibration.Checks;

/// <summary>Lays a truth along a drive, and checks that the two tell one story.</summary>
/// <param name="vehicle">The vehicle with which the drive was replayed.</param>
/// <param name="warn">Is told what was mended, and what is amiss.</param>
public sealed class Inspection(ParameterSet vehicle, Action<string> warn)
{
    /// <summary>Seconds by which a vehicle's sensors may lag a truth that is on the same clock.</summary>
    private const double SensorLag = 0.2;

    /// <summary>A replay may show what a slip does, so slips are only named.</summary>
    /// <exception cref="InputException">The truth and the log do not overlap in time.</exception>
    public Survey ForReplay(Drive drive, Truth truth)
    {
        var survey = new Survey(drive, RepeatedFixes.Remove(truth, warn), vehicle);
        if (Mismatch.InClock(survey, vehicle) is { } clock)
        {
            warn($"{truth.Path}: {clock.Cause}");
        }
        else if (Reversals.Find(survey, vehicle) is { } reversals)
        {
            warn($"{drive.Path}: {reversals.Cause}");
        }
        else if (Mismatch.InMotion(survey, vehicle) is { } motion)
        {
            warn($"{truth.Path}: {motion.Cause}");
        }
        else if (drive.UsesGyro(vehicle) && GyroCheck.Fault(survey, vehicle) is { } gyro)
        {
            warn($"{drive.Path}: {gyro}");
        }

        return survey;
    }

    /// <summary>A fit would hide a slip in the vehicle, so each is mended or refused.</summary>
    /// <param name="drive">The log.</param>
    /// <param name="truth">The truth, on any clock.</param>
    /// <param name="kept">Parameters that are known.</param>
    /// <param name="findsClock">False if the user has set the truth's clock.</param>
    /// <exception cref="InputException">The two cannot be of one drive as they are.</exception>
    public Survey ForFit(Drive drive, Truth truth, IReadOnlySet<Parameter> kept, bool findsClock)
    {
        if (!drive.HasSteering)
        {
            throw new InputException(drive.Path, "the log has no steering signal, so there is nothing to calibrate. "
                + "For a CAN log, name one with --dbc FILE --steering-signal MSG.SIG.");
        }

        truth = RepeatedFixes.Remove(truth, warn);
        Track steered = drive.SteeredTrack(vehicle);
        ClockMatch? match = findsClock ? Unrivalled(ClockSearch.Find(drive, steered, truth, vehicle), truth) : null;
        var survey = new Survey(drive, truth, vehicle, match?.Offset ?? 0) { SteeredTrack = steered };
        Heed(findsClock ? null : Mismatch.InClock(survey, vehicle), truth);
        if (Reversals.Find(survey, vehicle) is { } reversals)
        {
            warn($"{drive.Path}: {reversals.Cause} The fit takes the signs from the truth, but replay and a board "
                + "need a signed speed or a direction signal.");
            survey = new Survey(reversals.Signed(vehicle), truth, vehicle, survey.ClockOffset);
        }

        Mismatch? slip = Mismatch.InMotion(survey, vehicle);
        Heed(slip is not null && match is { IsWeak: true } ? slip.OrWrongClock(match.Offset) : slip, truth);
        return findsClock
            ? new Survey(survey.Drive, truth, vehicle, FineOffset(survey, kept, match))
            {
                IsClockWeak = match is { IsWeak: true },
                SteeredTrack = survey.SteeredTrack,
            }
            : survey;
    }

    private double FineOffset(Survey survey, IReadOnlySet<Parameter> kept, ClockMatch? match)
    {
        (double offset, bool isSure) = ClockFit.Run(survey, vehicle, kept, match is { IsOff: true });
        if (offset == 0 || (isSure && Math.Abs(offset) >= SensorLag))
        {
            return offset;
        }

        string mimic = Math.Abs(offset) < SensorLag
            ? "Sensors lag by as much"
            : "At so even a speed, the antenna's place can do the same";
        warn($"{survey.Truth.Path}: it fits well with {offset:0.##} s added to its times. {mimic}, so the vehicle's "
            + $"terms allow for it. If it is the clock, give --truth-offset {offset:0.##}.");
        return 0;
    }

    private static ClockMatch? Unrivalled(ClockMatch? match, Truth truth) => match switch
    {
        { Rival: { } rival, Offset: var offset } => throw new InputException(truth.Path, "it fits the log equally well "
            + $"with {offset:0.##} s and with {rival:0.##} s added to its times. Check that it covers this drive, and "
            + "say which with --truth-offset."),
        _ => match,
    };

    private void Heed(Mismatch? mismatch, Truth truth)
    {
        if (mismatch is { IsGross: true })
        {
            throw new InputException(truth.Path, mismatch.Cause);
        }

        if (mismatch is not null)
        {
            warn($"{truth.Path}: {mismatch.Cause}");
        }
    }
}
