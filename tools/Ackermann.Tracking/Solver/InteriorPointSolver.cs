using System.Runtime.CompilerServices;

namespace Ackermann.Tracking;

/// <summary>
/// Mehrotra's predictor-corrector method for a <see cref="StageProblem"/>. Each Newton system is solved by a Riccati
/// recursion, so the work is linear in the horizon. It starts from its last solution, and allocates nothing.
/// </summary>
/// <remarks>
/// Unoptimised vector code is too slow for a control period, so the loops are optimised before their first call.
/// </remarks>
internal sealed class InteriorPointSolver(int horizon, int maxIterations)
{
    // A limit that only just binds is missed by about the square root of the gap.
    private const double GapTolerance = 1e-8;
    private const double ResidualTolerance = 1e-6;

    // A start on the boundary would jam, so slacks, and their products with the multipliers, begin at least here.
    // The cold figure is of the order of the multipliers when the vehicle is metres off its path.
    private const double WarmSlack = 1e-2;
    private const double WarmGap = 1e-2;
    private const double ColdSlack = 0.3;
    private const double ColdGap = 3000;

    private readonly Node[] _nodes = [.. Enumerable.Range(0, horizon).Select(_ => new Node())];
    private Vector8 _finalState;
    private Vector8 _finalStep;
    private bool _warm;

    /// <summary>How many iterations the last solve took.</summary>
    public int Iterations { get; private set; }

    /// <summary>State and input of one stage of the last solution.</summary>
    public Vector8 this[int stage] => _nodes[stage].Z;

    /// <summary>Whether some limit shapes the last solution.</summary>
    public bool AnyLimitActive => _nodes.Any(node => (node.Multiplier - node.Slack).Largest() > 1e-3);

    /// <summary>Forgets the last solution.</summary>
    public void Reset() => _warm = false;

    public SolverStatus Solve(StageProblem problem)
    {
        double residual = Start(problem);
        for (Iterations = 0; ; Iterations++)
        {
            (double meanGap, double worstGap) = Gaps();
            _warm = double.IsFinite(residual + meanGap + Vector512.Sum(_finalState));
            if (!_warm)
            {
                return SolverStatus.Failed;
            }

            if (worstGap < GapTolerance && residual < ResidualTolerance)
            {
                return SolverStatus.Optimal;
            }

            if (Iterations == maxIterations)
            {
                return SolverStatus.IterationLimit;
            }

            // The residuals are linear in the unknowns, so a step removes its own share of them.
            residual *= 1 - Iterate(problem, meanGap);
        }
    }

    // Rolls the last inputs through the new dynamics. Every later step keeps the dynamics satisfied.
    // Returns the largest residual of the optimality conditions.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Start(StageProblem problem)
    {
        var slackFloor = Vector512.Create(_warm ? WarmSlack : ColdSlack);
        var gapFloor = Vector512.Create(_warm ? WarmGap : ColdGap);
        Vector8 state = problem.InitialState;
        Vector8 hold = Vector8.Zero.WithElement(Slot.Steering, state[Slot.Applied]);
        Vector8 worst = Vector8.Zero;
        for (int k = 0; k < _nodes.Length; k++)
        {
            (Node node, Stage stage) = (_nodes[k], problem.Stages[k]);
            node.Riccati.SetDynamics(stage.Dynamics);
            node.Z = Slot.Join(state, _warm ? node.Z : hold);
            Vector8 room = stage.Bounds - problem.Limits.Times(node.Z);
            node.Slack = Vector512.Max(room, slackFloor);
            node.Multiplier = Vector512.Max(_warm ? node.Multiplier : Vector8.Zero, gapFloor / node.Slack);
            worst = Vector512.Max(worst, node.Slack - room);
            state = node.Riccati.Propagate(node.Z) + stage.Affine;
        }

        _finalState = state;
        Vector8 costate = CostSlope(problem.Stages[^1], state);
        for (int k = _nodes.Length - 1; k >= 0; k--)
        {
            (Node node, Stage stage) = (_nodes[k], problem.Stages[k]);
            costate = CostSlope(stage, node.Z) + problem.Limits.TransposeTimes(node.Multiplier)
                + (costate * stage.Dynamics);
            worst = Vector512.Max(worst, Vector512.Abs(Slot.Join(Vector8.Zero, costate)));
        }

        return worst.Largest();
    }

    // Takes one step and returns its length, from 0 to 1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Iterate(StageProblem problem, double meanGap)
    {
        Factor(problem);
        double reach = Math.Min(1, FindDirection(problem));

        // The more of the gap the predictor could close, the less the corrector needs to centre.
        double shrink = MeanGapAfter(reach) / meanGap;
        var target = Vector512.Create(Math.Max(shrink * shrink * shrink * meanGap, GapTolerance / 20));
        foreach (Node node in _nodes)
        {
            node.GapTarget = target - (node.SlackStep * node.MultiplierStep * reach);
        }

        double length = Math.Min(1, FindDirection(problem) * Math.Clamp(1 - shrink, 0.95, 0.9999));
        foreach (Node node in _nodes)
        {
            node.Z += node.Step * length;
            node.Slack += node.SlackStep * length;
            node.Multiplier += node.MultiplierStep * length;
        }

        _finalState += _finalStep * length;
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factor(StageProblem problem)
    {
        Matrix8 costToGo = problem.Stages[^1].Hessian;
        for (int k = _nodes.Length - 1; k >= 0; k--)
        {
            (Node node, Stage stage) = (_nodes[k], problem.Stages[k]);
            node.CostSlope = CostSlope(stage, node.Z);
            node.Excess = problem.Limits.Times(node.Z) + node.Slack - stage.Bounds;
            node.InverseSlack = Vector8.One / node.Slack;
            node.GapTarget = Vector8.Zero;

            node.Riccati.Cost.CopyFrom(stage.Hessian);
            problem.Limits.AddCurvature(node.Multiplier * node.InverseSlack, node.Riccati.Cost);
            node.Riccati.Factor(costToGo);
            costToGo = node.Riccati.Cost;
        }
    }

    // The Newton step towards slack * multiplier = GapTarget. Returns the length at which it meets the boundary.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FindDirection(StageProblem problem)
    {
        LimitRows limits = problem.Limits;
        Vector8 slope = CostSlope(problem.Stages[^1], _finalState);
        for (int k = _nodes.Length - 1; k >= 0; k--)
        {
            Node node = _nodes[k];
            Vector8 push = (node.GapTarget + (node.Multiplier * node.Excess)) * node.InverseSlack;
            slope = node.Riccati.Backward(node.CostSlope + limits.TransposeTimes(push), slope);
        }

        Vector8 state = Vector8.Zero;
        Vector8 fastestFall = Vector8.Zero;
        foreach (Node node in _nodes)
        {
            node.Step = node.Riccati.Forward(state);
            state = node.Riccati.Propagate(node.Step);
            node.SlackStep = -node.Excess - limits.Times(node.Step);
            node.MultiplierStep =
                ((node.GapTarget - (node.Multiplier * node.SlackStep)) * node.InverseSlack) - node.Multiplier;
            fastestFall = Vector512.MaxNative(
                fastestFall,
                -Vector512.MinNative(node.SlackStep * node.InverseSlack, node.MultiplierStep / node.Multiplier));
        }

        _finalStep = state;
        return 1 / Math.Abs(fastestFall.Largest());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector8 CostSlope(Stage stage, in Vector8 z) => (z * stage.Hessian) + stage.Gradient;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Mean, double Worst) Gaps()
    {
        Vector8 worst = Vector8.Zero;
        Vector8 sum = Vector8.Zero;
        foreach (Node node in _nodes)
        {
            sum += node.Slack * node.Multiplier;
            worst = Vector512.MaxNative(worst, node.Slack * node.Multiplier);
        }

        return (Vector512.Sum(sum) / (Vector8.Count * _nodes.Length), worst.Largest());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeanGapAfter(double length)
    {
        Vector8 sum = Vector8.Zero;
        foreach (Node node in _nodes)
        {
            sum += (node.Slack + (node.SlackStep * length)) * (node.Multiplier + (node.MultiplierStep * length));
        }

        return Vector512.Sum(sum) / (Vector8.Count * _nodes.Length);
    }

    /// <summary>The unknowns of one stage, with C z + slack = d, and their Newton step.</summary>
    private sealed class Node
    {
        public readonly RiccatiStep Riccati = new();
        public Vector8 Z;
        public Vector8 Slack;
        public Vector8 Multiplier;
        public Vector8 Step;
        public Vector8 SlackStep;
        public Vector8 MultiplierStep;
        public Vector8 CostSlope;
        public Vector8 Excess;
        public Vector8 InverseSlack;
        public Vector8 GapTarget;
    }
}
