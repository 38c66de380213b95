namespace Ackermann.Tracking;

/// <summary>One stage of a <see cref="StageProblem"/>, over z = [state; input].</summary>
internal sealed class Stage
{
    /// <summary>H of the cost z'Hz / 2 + g'z.</summary>
    public Matrix8 Hessian { get; } = new();

    /// <summary>g of the cost.</summary>
    public Vector8 Gradient { get; set; }

    /// <summary>[A B] of the next state, [A B] z + c.</summary>
    public Matrix8 Dynamics { get; } = new();

    /// <summary>The affine term c.</summary>
    public Vector8 Affine { get; set; }

    /// <summary>d of the limits C z &lt;= d; see <see cref="LimitRows"/>.</summary>
    public Vector8 Bounds { get; set; }

    public void CopyFrom(Stage other)
    {
        Hessian.CopyFrom(other.Hessian);
        Dynamics.CopyFrom(other.Dynamics);
        (Gradient, Affine, Bounds) = (other.Gradient, other.Affine, other.Bounds);
    }
}
