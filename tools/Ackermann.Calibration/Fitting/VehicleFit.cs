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
        var choice = new TermChoice(full);
        Vector<double> guess = space.Minimum(full.Total, full.Point, choice.Chosen);
        Vector<double> point = RobustFit.Run(course, space, full.Noise, guess, choice.Chosen).Point;
        foreach (int i in choice.Shown)
        {
            Parameter id = Term.All[i].Id;
            bool isChosen = choice.Chosen.Contains(i);
            vehicle[id] = isChosen ? Tidy(space.Vehicle(point)[id]) : stated[id];
            findings[i] = isChosen
                ? new Finding(
                    Term.All[i], Verdict.Fitted, stated[id], vehicle[id], choice.Uncertainty(i, point[i]) * space.Doubts[i])
                : findings[i] with { Verdict = Verdict.NotNeeded };
        }

        return new VehicleFit(vehicle, findings);
    }

    /// <summary>The stated vehicle again, for when this fit does not beat it.</summary>
    public VehicleFit Withdrawn(ParameterSet stated) => new(stated, Array.ConvertAll(Findings, finding =>
        finding.Verdict == Verdict.Fitted ? Finding.LeftAlone(finding.Term, Verdict.NotNeeded, finding.Stated) : finding));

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
