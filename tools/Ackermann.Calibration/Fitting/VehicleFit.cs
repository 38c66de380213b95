using System.Globalization;
using Ackermann.Firmware;
using MathNet.Numerics.LinearAlgebra;

namespace Ackermann.Calibration.Fitting;

/// <summary>A vehicle fitted to a course, with a finding for each term.</summary>
internal sealed record VehicleFit(ParameterSet Vehicle, Finding[] Findings)
{
    /// <summary>Two for each block.</summary>
    public const int FewestFixes = 2 * Linearisation.BlockCount;

    /// <summary>A first guess needs no more stations than this, however long the drive.</summary>
    private const int OpeningStations = 2000;

    /// <param name="course">The data.</param>
    /// <param name="stated">The vehicle as it was thought to be.</param>
    /// <param name="kept">Parameters that must not change.</param>
    public static VehicleFit Of(Course course, ParameterSet stated, IReadOnlySet<Parameter> kept)
    {
        Verdict Unfitted(Term term) => kept.Contains(term.Id) ? Verdict.Kept : Verdict.NotShown;

        Finding[] findings = [.. Term.All.Select(term => Finding.LeftAlone(term, Unfitted(term), stated[term.Id]))];
        ParameterSet vehicle = stated.Copy();
        if (course.FixCount < FewestFixes)
        {
            return new VehicleFit(vehicle, findings);
        }

        var space = new TermSpace(stated);
        int[] free = [.. Enumerable.Range(0, findings.Length).Where(i => IsFree(Term.All[i].Id, kept))];
        Linearisation full = FitWithNoise(course, space, free);
        var choice = new TermChoice(full, course.Reach >= stated[Parameter.MaxSteeringAngle] / 2);
        Vector<double> guess = space.Minimum(full.Total, full.Point, choice.Chosen);
        Vector<double> point = RobustFit.Run(course, space, full.Noise, guess, choice.Chosen).Point;
        Array.ForEach(choice.Shown, i => findings[i] = findings[i] with { Verdict = Verdict.NotNeeded });
        foreach ((int i, double doubts) in choice.Chosen.Zip(choice.Uncertainties(point)))
        {
            Parameter id = Term.All[i].Id;
            vehicle[id] = Tidy(space.Vehicle(point)[id]);
            findings[i] = new Finding(Term.All[i], Verdict.Fitted, stated[id], vehicle[id], doubts * space.Doubts[i]);
        }

        return new VehicleFit(vehicle, findings);
    }

    /// <summary>The stated vehicle again, for when this fit does not beat it.</summary>
    public VehicleFit Withdrawn(ParameterSet stated) => new(stated, Array.ConvertAll(Findings, found =>
        found.Verdict == Verdict.Fitted ? Finding.LeftAlone(found.Term, Verdict.NotNeeded, found.Stated) : found));

    // The gain differs from the wheelbase by less than a pot's curve is known, so only one of the two is fitted.
    private static bool IsFree(Parameter id, IReadOnlySet<Parameter> kept) =>
        !kept.Contains(id) && (id != Parameter.SteeringGain || kept.Contains(Parameter.Wheelbase));

    // Better terms leave less noise, and less noise shows the terms better, so the two are fitted in turn.
    private static Linearisation FitWithNoise(Course course, TermSpace space, int[] terms)
    {
        Linearisation Round(Course data, Noise noise, Vector<double> point) =>
            RobustFit.Run(data, space, noise.MostLikely(data, data.Estimate(space.Vehicle(point))), point, terms);

        Course opening = course.Opening(OpeningStations);
        Linearisation rough = Round(opening, Noise.Typical, TermSpace.Origin);
        Linearisation close = Round(opening, rough.Noise, rough.Point);
        return Round(course, close.Noise, close.Point);
    }

    // Six digits are far finer than any uncertainty, and keep the saved file readable.
    private static double Tidy(double value) => double.Parse($"{value:G6}", CultureInfo.InvariantCulture);
}
