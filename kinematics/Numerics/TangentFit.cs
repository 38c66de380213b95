namespace Ackermann.Kinematics
{
    /// <summary>
    /// tan(a) = a + a z P(z) / Q(z), where z is a squared and Q is a monic cubic: a minimax fit with a relative error
    /// of 1.5e-16 up to 0.9 rad. The first zero of Q is at pi/2, beyond that range.
    /// </summary>
    internal static class TangentFit
    {
        public const double LargestZ = 0.81;

        public const double P0 = -1596.2210487474647;
        public const double P1 = 98.39180439526548;
        public const double P2 = -0.964041096897602;

        public const double Q0 = -4788.663146242548;
        public const double Q1 = 2210.6406716862343;
        public const double Q2 = -111.84102545583922;
    }
}
