namespace Ackermann.Simulation;

/// <summary>What a <see cref="TugSimulation"/> starts from. The same options give the same run.</summary>
public sealed record SimulationOptions
{
    /// <summary>
    /// What the board has stored. An uncalibrated pot gets the points that commissioning would capture.
    /// </summary>
    public ParameterSet Vehicle { get; init; } = new();

    /// <summary>What the tug is really like, if not as <see cref="Vehicle"/> says.</summary>
    public ParameterSet? Truth { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>Stores nothing on the board, as after its first flashing.</summary>
    public bool IsBlank { get; init; }

    /// <summary>The share of the frames sent to the board that are lost.</summary>
    public double FrameLoss { get; init; }

    /// <summary>
    /// The true pose in metres and radians. The controller's estimate starts at the origin regardless.
    /// </summary>
    public (double X, double Y, double Heading) Start { get; init; }

    /// <summary>Where the front wheels stand, in radians.</summary>
    public double StartAngle { get; init; }

    /// <summary>The board clock's reading at the start.</summary>
    public long ClockOriginUs { get; init; }

    internal int FirstCounter { get; init; }

    /// <summary>A copy of the vehicle in which each pot that it uses is calibrated.</summary>
    internal ParameterSet CommissionVehicle()
    {
        ParameterSet vehicle = Vehicle.Copy();
        AxleKeys[] axles = vehicle[Parameter.RearSteering] == 1 ? [AxleKeys.Front, AxleKeys.Rear] : [AxleKeys.Front];
        foreach (AxleKeys axle in axles)
        {
            new PotModel(Truth ?? Vehicle, axle, new Noise(Seed, 0)).Calibrate(vehicle);
        }

        return vehicle;
    }
}
