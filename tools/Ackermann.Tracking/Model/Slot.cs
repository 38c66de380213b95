namespace Ackermann.Tracking;

/// <summary>
/// The lanes of a stage's vector: the bicycle's four states, two states of the steering actuator, and the two inputs.
/// </summary>
internal static class Slot
{
    public const int X = 0;
    public const int Y = 1;
    public const int Heading = 2;
    public const int Speed = 3;

    /// <summary>The measured steering angle, which lags the command.</summary>
    public const int Wheel = 4;

    /// <summary>The angle last commanded, from which the rate limit counts.</summary>
    public const int Applied = 5;

    public const int Acceleration = 6;

    /// <summary>The angle to which the command ramps during the stage.</summary>
    public const int Steering = 7;

    public const int StateCount = 6;

    /// <summary>The states of one vector with the inputs of another.</summary>
    public static Vector8 Join(Vector8 states, Vector8 inputs) =>
        Vector512.ConditionalSelect(Vector512.Create(-1, -1, -1, -1, -1, -1, 0, 0).AsDouble(), states, inputs);
}
