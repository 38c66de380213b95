namespace Ackermann.Tracking;

/// <summary>The kinematic bicycle: state [X, Y, heading, v] of the rear axle, input [a, steering].</summary>
internal static class BicycleModel
{
    /// <summary>The state's rate of change. The wheels' angle is read from <see cref="Slot.Steering"/>.</summary>
    /// <param name="z">State and input.</param>
    /// <param name="wheelbase">In metres.</param>
    /// <param name="jacobian">Receives [A B], the derivatives by the state and by the input.</param>
    public static Vector8 Rates(Vector8 z, double wheelbase, Matrix8 jacobian)
    {
        double v = z[Slot.Speed];
        (double sin, double cos) = Math.SinCos(z[Slot.Heading]);
        double tan = Math.Tan(z[Slot.Steering]);

        jacobian.Clear();
        jacobian[Slot.X, Slot.Heading] = -v * sin;
        jacobian[Slot.X, Slot.Speed] = cos;
        jacobian[Slot.Y, Slot.Heading] = v * cos;
        jacobian[Slot.Y, Slot.Speed] = sin;
        jacobian[Slot.Heading, Slot.Speed] = tan / wheelbase;
        jacobian[Slot.Heading, Slot.Steering] = v * (1 + (tan * tan)) / wheelbase;
        jacobian[Slot.Speed, Slot.Acceleration] = 1;

        return Vector512.Create(v * cos, v * sin, v * tan / wheelbase, z[Slot.Acceleration], 0, 0, 0, 0);
    }
}
