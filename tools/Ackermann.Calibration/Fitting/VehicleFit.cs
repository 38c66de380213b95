using System.Globalization;
using Ackermann.Firmware;
using MathNet.Numerics.LinearAlgebra;

namespace Ackermann.Calibration.Fitting;

/// <summary>A vehicle fitted to a course, with a finding for each term.</summary>
internal sealed record VehicleFit(ParameterSet Vehicle, Finding[] Findings)
{
    /// <summary>Two for each block.</summary>
    public const int FewestFixes = 2 * Linearisation.BlockCount;

    /// <summary>Better terms leave less noise, and less noise shows the terms better.</summary>
    private const int Rounds = 3;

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
        int[] free = [.. Enumerable.Range(0, findings.Length).Where(i => findings[i].Verdict != Verdict.Kept)];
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

    private static Linearisation FitWithNoise(Course course, TermSpace space, int[] terms)
    {
        var fit = new Linearisation(course, space, Noise.Typical, TermSpace.Origin, []);
        for (int round = 0; round < Rounds; round++)
        {
            Noise noise = fit.Noise.MostLikely(course, course.Estimate(space.Vehicle(fit.Point)));
            fit = RobustFit.Run(course, space, noise, fit.Point, terms);
        }

        return fit;
    }

    // Six digits are far finer than any uncertainty, and keep the saved file readable.
    private static double Tidy(double value) => double.Parse($"{value:G6}", CultureInfo.InvariantCulture);
}
