namespace Ackermann.Simulation;

/// <summary>Something that the simulator can break. On the command line, CommandLoss is command-loss.</summary>
public enum InjectedFault
{
    CommandLoss,
    CommandCrc,
    CounterFrozen,
    CounterJump,
    SpeedLoss,
    SpeedUnavailable,
    DirectionLoss,
    Overspeed,
    SpeedJump,
    PotOpen,
    PotShort,
    PotJump,
    ServoStuck,
    ServoRunaway,
    RearPotOpen,
    RearPotShort,
    RearPotJump,
    RearServoStuck,
    RearServoRunaway,
    RearOffCentre,
    BusOff,
    Overrun,
    TickException,
    DriverThrows,
    CanFlood,
    ConsoleFlood,
}
