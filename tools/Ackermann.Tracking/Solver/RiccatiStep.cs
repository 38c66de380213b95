using System.Runtime.CompilerServices;

namespace Ackermann.Tracking;

/// <summary>
/// One stage of the Riccati recursion. It adds the next stage's cost-to-go to this stage's cost, and minimises over
/// the two inputs by Gaussian elimination.
/// </summary>
internal sealed class RiccatiStep
{
    private readonly Matrix8 _transposed = new();
    private readonly Matrix8 _product = new();
    private Matrix8 _dynamics = new();

    // The pivot rows divided by their pivots, which are the feedback gains with their sign changed.
    private Vector8 _steeringRow;
    private Vector8 _accelerationRow;
    private double _steeringCompliance;
    private double _accelerationCompliance;
    private double _steeringOffset;
    private double _accelerationOffset;

    /// <summary>Holds the stage's Hessian before <see cref="Factor"/>, and its cost-to-go P after.</summary>
    public Matrix8 Cost { get; } = new();

    public void SetDynamics(Matrix8 dynamics)
    {
        _dynamics = dynamics;
        _transposed.SetTranspose(dynamics);
    }

    /// <summary>[A B] z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector8 Propagate(in Vector8 z) => z * _transposed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(Matrix8 nextCostToGo)
    {
        Matrix8 cost = Cost;
        for (int i = 0; i < Slot.StateCount; i++)
        {
            _product[i] = nextCostToGo[i] * _dynamics;
        }

        for (int i = 0; i < Matrix8.Size; i++)
        {
            cost[i] += _transposed[i] * _product;
        }

        _steeringRow = Eliminate(Slot.Steering, out _steeringCompliance);
        _accelerationRow = Eliminate(Slot.Acceleration, out _accelerationCompliance);
    }

    /// <summary>The backward pass: the slope of the cost-to-go, from this gradient and the next slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector8 Backward(Vector8 gradient, in Vector8 nextSlope)
    {
        Vector8 slope = gradient + (nextSlope * _dynamics);
        _steeringOffset = slope[Slot.Steering] * _steeringCompliance;
        slope -= _steeringRow * slope[Slot.Steering];
        _accelerationOffset = slope[Slot.Acceleration] * _accelerationCompliance;
        return slope - (_accelerationRow * slope[Slot.Acceleration]);
    }

    /// <summary>The forward pass: completes a state, whose input lanes are zero, with its best inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector8 Forward(Vector8 state)
    {
        double acceleration = -_accelerationOffset - Vector512.Dot(_accelerationRow, state);
        double steering = -_steeringOffset - Vector512.Dot(_steeringRow, state)
            - (_steeringRow[Slot.Acceleration] * acceleration);
        return state.WithElement(Slot.Acceleration, acceleration).WithElement(Slot.Steering, steering);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector8 Eliminate(int input, out double compliance)
    {
        Matrix8 cost = Cost;
        compliance = 1 / cost[input, input];
        Vector8 row = cost[input] * compliance;
        for (int i = 0; i < input; i++)
        {
            // The pivot's row stands in for its column, so rounding cannot make the result less symmetric.
            cost[i] -= row * cost[input, i];
        }

        cost[input] = Vector8.Zero;
        return row;
    }
}
