namespace Ackermann.Kinematics
{
    /// <summary>Splits an angle into quarter turns and a rest within pi/4, where short polynomials are exact.</summary>
    internal static class QuarterTurns
    {
        // Pi/2 in three parts (Cody and Waite). The first two have 33 bits, so their multiples up to 2^20 are exact.
        private const double High = 1.5707963267341256;
        private const double Middle = 6.077100506303966e-11;
        private const double Low = 2.0222662487959506e-21;
        private const double ExactRange = 1e6;

        /// <summary>The rest of a finite angle beyond the nearest quarter turn, numbered from 0 to 3.</summary>
        public static double Reduce(double angle, out int quadrant)
        {
            if (angle > ExactRange || angle < -ExactRange)
            {
                // Costs less than half of the angle's own last bit.
                angle %= 2 * Trig.Pi;
            }

            int count = (int)(angle * (2 / Trig.Pi) + (angle < 0 ? -0.5 : 0.5));
            quadrant = count & 3;
            double turns = count;
            return angle - turns * High - turns * Middle - turns * Low;
        }

        /// <summary>The sine of a rest: a minimax fit, within 4e-18.</summary>
        public static double Sin(double rest)
        {
            double z = rest * rest;
            return rest + rest * z * (((((1.5896788994874309e-10 * z - 2.505075800302208e-8) * z
                + 2.755731369120835e-6) * z - 1.9841269829805712e-4) * z + 8.333333333322411e-3) * z
                - 0.16666666666666632);
        }

        /// <summary>The cosine of a rest: a minimax fit, within 4e-20.</summary>
        public static double Cos(double rest)
        {
            double z = rest * rest;
            return 1 + z * ((((((-1.1354496841071171e-11 * z + 2.0875608191860784e-9) * z
                - 2.7557313335980483e-7) * z + 2.4801587284998083e-5) * z - 1.388888888886389e-3) * z
                + 0.04166666666666649) * z - 0.5);
        }
    }
}
