using Ackermann.Firmware;

namespace Ackermann.Calibration.Fitting;

/// <summary>A parameter that a drive can be asked for.</summary>
/// <param name="Id">The parameter.</param>
/// <param name="Doubt">How far an uncalibrated vehicle usually is from its stated value, given its wheelbase.</param>
/// <param name="Lack">Why a drive may fail to show it.</param>
/// <param name="Manoeuvre">What to drive to show it.</param>
internal sealed record Term(Parameter Id, Func<double, double> Doubt, string Lack, string Manoeuvre)
{
    /// <summary>The first terms of <see cref="All"/>, which every vehicle has somewhat wrong.</summary>
    public const int BasicCount = 3;

    /// <summary>In order of precedence: where a drive cannot tell two terms apart, the earlier one is fitted.</summary>
    public static IReadOnlyList<Term> All { get; } =
    [
        new(Parameter.SteeringOffset, _ => 0.03, "too little driving", "a straight of 100 m"),
        new(Parameter.SpeedScale, _ => 0.05, "too little driving", "a straight of 100 m"),
        new(Parameter.Wheelbase, wheelbase => 0.1 * wheelbase, "the steering hardly changes", "a figure of eight"),
        new(Parameter.AntennaX, wheelbase => 0.5 * wheelbase, "too few changes of steering", "a tight slalom"),
        new(Parameter.SteeringDelay, _ => 0.15, "too few quick turns", "a slalom at two speeds"),
        new(Parameter.Understeer, _ => 0.01, "no turns at different speeds", "one circle slowly, then fast"),
        new(Parameter.SpeedSensorY, wheelbase => 0.2 * wheelbase, "too few tight turns", "circles both ways"),
        new(Parameter.SteeringQuadratic, _ => 0.05, "too few large angles", "half and full lock both ways"),
        new(Parameter.SteeringCubic, _ => 0.1, "too few large angles", "a quarter, half and full lock"),
        new(Parameter.AntennaY, wheelbase => 0.2 * wheelbase, "too few tight turns", "a slalom from lock to lock"),
        new(Parameter.SteeringGain, _ => 0.05, "it acts like the wheelbase", "many angles up to full lock"),
    ];

    /// <summary>The index of the steering gain.</summary>
    public static int Gain => All.Count - 1;

    public ParameterInfo Row => ParameterTable.Get(Id);
}
