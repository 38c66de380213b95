namespace Ackermann.Tracking;

/// <summary>
/// How the vehicle really turns for a measured steering angle m at speed v:
/// curvature = tan(Offset + Gain m) / (Wheelbase + Understeer v^2).
/// </summary>
/// <param name="Wheelbase">Effective wheelbase in metres.</param>
/// <param name="Offset">The wheels' angle in radians when the measured angle is zero.</param>
/// <param name="Gain">Radians at the wheels for each measured radian.</param>
/// <param name="Understeer">In s2/m.</param>
public readonly record struct SteeringResponse(
    double Wheelbase, double Offset = 0, double Gain = 1, double Understeer = 0)
{
    internal bool IsUsable =>
        double.IsFinite(Wheelbase + Offset + Gain + Understeer) && Wheelbase > 0 && Gain > 0 && Understeer >= 0;

    internal double WheelbaseAt(double speed) => Wheelbase + (Understeer * speed * speed);

    internal double WheelAngle(double measured) => Offset + (Gain * measured);

    internal double Curvature(double measured, double speed) => Math.Tan(WheelAngle(measured)) / WheelbaseAt(speed);

    /// <summary>The measured angle that gives a curvature.</summary>
    internal double AngleFor(double curvature, double speed) =>
        (Math.Atan(curvature * WheelbaseAt(speed)) - Offset) / Gain;
}
