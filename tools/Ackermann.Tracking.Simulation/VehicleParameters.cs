namespace Ackermann.Tracking.Simulation;

/// <summary>Turns a vehicle file into what the controller believes, and into a tug that differs from it.</summary>
internal static class VehicleParameters
{
    public const double WheelbaseError = 0.05;
    public const double SteeringOffset = 0.01;

    /// <summary>In s2/m for each metre of wheelbase: at 3 m/s a turn widens by 3%.</summary>
    public const double Understeer = 0.0033;

    // A command waits for the firmware's next tick, and is then held for one.
    private const double BusDelay = ControlLoop.PeriodUs / 2e6;

    public static Vehicle ToVehicle(this ParameterSet file) => new()
    {
        Wheelbase = file[Parameter.Wheelbase],
        MaxSteeringAngle = file[Parameter.MaxSteeringAngle],
        MaxSteeringRate = Math.Min(file[Parameter.MaxSteeringRate], file[Parameter.ActuatorRate]),
        MaxSpeed = file[Parameter.MaxSpeed],
        MaxAcceleration = file[Parameter.MaxAcceleration],
        MaxDeceleration = file[Parameter.MaxDeceleration],
        MaxLateralAcceleration = file[Parameter.MaxLateralAcceleration],
        SteeringDelay = file[Parameter.ActuatorDelay] + BusDelay,
        SteeringLag = file[Parameter.ActuatorLag],
    };

    /// <summary>A simulated tug cannot turn before its wheels do, so a negative delay counts as none.</summary>
    public static SteeringResponse ToResponse(this ParameterSet file) => new(
        file[Parameter.Wheelbase],
        file[Parameter.SteeringOffset],
        file[Parameter.SteeringGain],
        file[Parameter.Understeer],
        file[Parameter.SteeringQuadratic],
        file[Parameter.SteeringCubic],
        Math.Max(0, file[Parameter.SteeringDelay]));

    /// <summary>The true tug. Any four seeds in a row give both signs of each error.</summary>
    public static ParameterSet Mismatched(this ParameterSet file, int seed)
    {
        ParameterSet truth = file.Copy();
        void Shift(Parameter parameter, double change)
        {
            // At the end of a parameter's range the error goes the other way.
            _ = truth.TrySet(parameter, file[parameter] + change) || truth.TrySet(parameter, file[parameter] - change);
        }

        Shift(Parameter.Wheelbase, file[Parameter.Wheelbase] * ((seed & 1) == 1 ? WheelbaseError : -WheelbaseError));
        Shift(Parameter.SteeringOffset, (seed & 2) == 0 ? SteeringOffset : -SteeringOffset);
        Shift(Parameter.Understeer, file[Parameter.Wheelbase] * Understeer);
        return truth;
    }
}
