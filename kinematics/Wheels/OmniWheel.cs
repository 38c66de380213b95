namespace Ackermann.Kinematics
{
    /// <summary>A wheel that drives in one direction, with rollers that let it slide freely across that.</summary>
    public sealed class OmniWheel : Wheel
    {
        /// <summary>Places a wheel on the body.</summary>
        /// <param name="x">Metres ahead of the reference point.</param>
        /// <param name="y">Metres to the left of the reference point.</param>
        /// <param name="direction">Where a positive speed pushes, in radians counter-clockwise from forward.</param>
        /// <exception cref="System.ArgumentOutOfRangeException">A value is out of range.</exception>
        public OmniWheel(double x, double y, double direction)
            : base(
                Require.Offset(x, nameof(x)),
                Require.Offset(y, nameof(y)),
                Trig.Cos(Require.Angle(direction, nameof(direction))),
                Trig.Sin(direction))
        {
        }
    }
}
