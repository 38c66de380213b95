namespace Ackermann.Firmware
{
    /// <summary>The supervisor's state. The numbers are those on the bus.</summary>
    public enum ControllerState
    {
        /// <summary>Commands are not followed. The console may change parameters and jog the steering.</summary>
        Disarmed = 0,

        /// <summary>The steering follows commands.</summary>
        Armed = 1,

        /// <summary>The steering holds its angle, and a stop is requested.</summary>
        Fault = 2,
    }
}
