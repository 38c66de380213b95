using System.Runtime.CompilerServices;

namespace Ackermann.Tracking;

/// <summary>
/// One stage of the horizon: the command ramps from the applied angle to the new one, the wheels follow it with a
/// first-order lag, and the bicycle moves with their mean angle.
/// </summary>
internal sealed class StageModel
{
    private readonly double _duration;
    private readonly Matrix8 _rates = new();
    private readonly Matrix8 _start = new();
    private readonly Matrix8 _middle = new();
    private Vector8 _wheelAtEnd;
    private Vector8 _meanWheel;

    public StageModel(double duration, double steeringLag)
    {
        _duration = duration;
        SetLag(steeringLag);
    }

    public void SetLag(double seconds)
    {
        // The exact response of a lag to a ramp. Its mean follows from integrating lag w' = command - w.
        double lag = seconds / _duration;
        double decay = Math.Exp(-1 / lag);
        double behind = (1 - decay) * lag;
        _wheelAtEnd = Steering(wheel: decay, applied: behind - decay, command: 1 - behind);
        _meanWheel = Steering(0, 0.5, 0.5) - ((_wheelAtEnd - Steering(1, 0, 0)) * lag);
    }

    /// <summary>
    /// The state at the end of the stage, by the midpoint rule. An Euler step would leave every bend along its
    /// tangent, which at 3 m/s is worth centimetres a stage.
    /// </summary>
    /// <param name="z">State and input at the start.</param>
    /// <param name="response">How the vehicle turns. Its understeer is evaluated once, at the starting speed.</param>
    /// <param name="jacobian">Receives the result's derivative by <paramref name="z"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector8 Advance(Vector8 z, in SteeringResponse response, Matrix8 jacobian)
    {
        double wheelbase = response.WheelbaseAt(z[Slot.Speed]);
        double wheel = Vector512.Dot(_meanWheel, z);
        Vector8 start = z.WithElement(Slot.Steering, response.WheelAngle(wheel));
        _start.SetIdentity();
        _start[Slot.Steering] = _meanWheel * response.GainAt(wheel);

        Vector8 middle = Move(start, start, _start, _duration / 2, wheelbase, _middle);
        Vector8 end = Move(start, middle, _middle, _duration, wheelbase, jacobian);

        jacobian[Slot.Wheel] = _wheelAtEnd;
        jacobian[Slot.Applied] = Steering(0, 0, 1);
        jacobian[Slot.Acceleration] = jacobian[Slot.Steering] = Vector8.Zero;
        return Vector512.Create(
            end.GetLower(), Vector256.Create(Vector512.Dot(_wheelAtEnd, z), z[Slot.Steering], 0, 0));
    }

    private static Vector8 Steering(double wheel, double applied, double command) =>
        Vector512.Create(0, 0, 0, 0, wheel, applied, 0, command);

    // start + time f(at), and its derivative by the chain rule.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector8 Move(Vector8 start, Vector8 at, Matrix8 atJacobian, double time, double wheelbase, Matrix8 jacobian)
    {
        Vector8 rates = BicycleModel.Rates(at, wheelbase, _rates);
        for (int i = 0; i < Matrix8.Size; i++)
        {
            jacobian[i] = _start[i] + (_rates[i] * atJacobian * time);
        }

        return start + (rates * time);
    }
}
