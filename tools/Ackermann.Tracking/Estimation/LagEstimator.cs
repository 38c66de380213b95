namespace Ackermann.Tracking;

/// <summary>
/// Learns the steering actuator's time constant from lag w' = command - w. A wrong dead time is absorbed too, as what
/// matters to tracking is the sum of the two.
/// </summary>
internal sealed class LagEstimator(Vehicle vehicle)
{
    // Both are integrals of the squared steering rate, in rad2/s. A lane change at speed is worth about 0.3.
    private const double Prior = 0.005;
    private const double Memory = 0.5;

    // Across a longer gap between samples, in seconds, the command is not one straight ramp.
    private const double LongestGap = 0.2;

    private const double SmoothingTime = 0.3;

    private double _evidence = Prior;
    private double _time = double.NegativeInfinity;
    private double _wheel;
    private double _command;
    private double _smoothed;

    /// <summary>In seconds.</summary>
    public double Lag { get; private set; } = vehicle.SteeringLag;

    /// <summary>Takes a measured angle, and the command that has passed the dead time by then.</summary>
    public void Observe(double time, double wheel, double command)
    {
        double step = time - _time;
        if (step <= 0)
        {
            return;
        }

        if (step <= LongestGap)
        {
            // The command's own rate weighs the samples. The measured rate would bias the fit with its noise.
            double rate = (command - _smoothed) / (SmoothingTime + step);
            double behind = ((command - wheel) + (_command - _wheel)) / 2;
            _smoothed += rate * step;
            _evidence = Math.Min(_evidence + (rate * rate * step), Memory);
            Lag += rate * ((behind * step) - (Lag * (wheel - _wheel))) / _evidence;
            Lag = Math.Clamp(Lag, 0, 2 * (vehicle.SteeringDelay + vehicle.SteeringLag));
        }
        else
        {
            _smoothed = command;
        }

        (_time, _wheel, _command) = (time, wheel, command);
    }
}
