using System.Numerics;

namespace Ackermann.Tracking;

/// <summary>
/// Adds guide points between knots that lie far apart. A spline alone would swing wide there; the guides keep
/// straight runs straight and bends round.
/// </summary>
internal sealed class GapFiller(List<Knot> knots, double minRadius)
{
    // Sparse points that turn by more than this draw a corner, and do not sample a bend.
    private const double CornerAngle = 1.1;

    // A kink up to this is rounded off within a few centimetres.
    private const double KinkAngle = 0.35;

    private int Last => knots.Count - 1;

    public List<Knot> Fill()
    {
        List<Knot> filled = [knots[0]];
        for (int i = 0; i < Last; i++)
        {
            int parts = Math.Max((int)(Length(i) / (0.2 * minRadius)), knots.Count < 4 ? 3 : 1);
            (double leaving, double arriving) = parts > 1 ? Bend(i) : default;
            for (int part = 1; part < parts; part++)
            {
                filled.Add(Guide(i, (double)part / parts, leaving, arriving));
            }

            filled.Add(knots[i + 1]);
        }

        return filled;
    }

    // A cubic Hermite curve whose tangents are as long as a circular arc needs.
    private Knot Guide(int gap, double t, double leaving, double arriving)
    {
        (Knot from, Knot to) = (knots[gap], knots[gap + 1]);
        double stretch = 1 / Math.Pow(Math.Cos((arriving - leaving) / 4), 2);
        Complex tangents = (Plane.Direction(leaving) * (1 - t)) - (Plane.Direction(arriving) * t);
        Complex shape = (t * t * (3 - (2 * t))) + (tangents * t * (1 - t) * stretch);
        double speed = from.SpeedTowards(to, t);
        return new Knot(from.Position + (Chord(gap) * shape), (t < 0.5 ? from : to).Waypoint, null, speed)
        {
            IsGuide = true,
            Slack = IsStraight(gap) ? 0 : Length(gap) / 10,
        };
    }

    // The directions at both ends of a gap, measured from its chord.
    private (double Leaving, double Arriving) Bend(int gap)
    {
        double? leaving = knots[gap].Tangent is { } start ? Plane.Turn(Chord(gap), start) : null;
        double? arriving = knots[gap + 1].Tangent is { } end ? Plane.Turn(Chord(gap), end) : null;
        if (IsStraight(gap))
        {
            return (leaving ?? 0, arriving ?? 0);
        }

        leaving ??= gap > 0 ? TurnBefore(gap) - Turn(gap) : null;
        arriving ??= gap + 1 < Last ? TurnBefore(gap + 1) : null;
        return (leaving ?? -arriving ?? 0, arriving ?? -leaving ?? 0);
    }

    // A straight that is given by its two ends: the side of a corner, one long step among short ones, or a run
    // between kinks so long that a curve would leave the lane. An arc bulges by its length times its turn over 8.
    private bool IsStraight(int gap)
    {
        double neighbour = Math.Min(Length(Math.Max(gap - 1, 0)), Length(Math.Min(gap + 1, Last - 1)));
        double turn = Math.Max(Math.Abs(Turn(gap)), Math.Abs(Turn(gap + 1)));
        return turn > CornerAngle
            || Length(gap) > Math.Max(3 * minRadius, 4 * neighbour)
            || (turn < KinkAngle && Length(gap) * turn / 8 > minRadius / 10);
    }

    // How much of the turn at a knot is made before reaching it. Each side's own curvature gives an estimate, and
    // the shorter, straighter side is trusted more, as in Akima's interpolation.
    private double TurnBefore(int knot)
    {
        double turn = Turn(knot);
        if (IsStraight(knot - 1) != IsStraight(knot))
        {
            return IsStraight(knot) ? turn : 0;
        }

        (double before, double after) = (Length(knot - 1), Length(knot));
        (double behind, double ahead) = (Curvature(knot - 1), Curvature(knot + 1));
        double doubtBehind = Math.Pow(before * before * (Math.Abs(behind) + 1e-6), 2);
        double doubtAhead = Math.Pow(after * after * (Math.Abs(ahead) + 1e-6), 2);
        double blend = double.Lerp(
            behind * before / 2, turn - (ahead * after / 2), doubtBehind / (doubtBehind + doubtAhead));
        return Math.Clamp(blend, Math.Min(turn, 0), Math.Max(turn, 0));
    }

    // An end has the curvature of the knot next to it.
    private double Curvature(int knot)
    {
        int inner = Math.Clamp(knot, 1, Last - 1);
        return 2 * Turn(inner) / (Length(inner - 1) + Length(inner));
    }

    private double Turn(int knot) => knot == 0 || knot == Last ? 0 : Plane.Turn(Chord(knot - 1), Chord(knot));

    private Complex Chord(int gap) => knots[gap + 1].Position - knots[gap].Position;

    private double Length(int gap) => Chord(gap).Magnitude;
}
