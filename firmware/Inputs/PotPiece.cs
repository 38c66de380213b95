namespace Ackermann.Firmware
{
    /// <summary>One straight piece of a pot's calibration curve.</summary>
    internal sealed class PotPiece
    {
        /// <summary>The lowest and highest reading on it, in ADC counts. A new piece holds none.</summary>
        public int First = int.MaxValue;
        public int Last;

        /// <summary>Radians at a reading of 0, and radians a count.</summary>
        public double Intercept;
        public double Slope;

        /// <summary>Lays the piece from one point of the curve to the next, counted from 0.</summary>
        public void Configure(ParameterSet parameters, AxleKeys keys, int point)
        {
            First = parameters.Whole(keys.PotRaw(point));
            Last = parameters.Whole(keys.PotRaw(point + 1));

            // The parameter rules keep the readings rising, so the divisor is not zero.
            double angle = parameters[keys.PotAngle(point)];
            Slope = (parameters[keys.PotAngle(point + 1)] - angle) / (Last - First);
            Intercept = angle - (Slope * First);
        }
    }
}
