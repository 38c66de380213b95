using System;

namespace Ackermann.Kinematics
{
    /// <summary>
    /// The least-squares motion of wheels that do not steer: (A'A)^-1 A' times their readings, where A has a row for
    /// each wheel. A'A is inverted once, by cofactors.
    /// </summary>
    internal sealed class Pseudoinverse
    {
        // A layout whose determinant is below this share of a sound one's would turn noise into motion.
        private const double Singular = 1e-9;

        private readonly Wheel[] _wheels;

        // The symmetric inverse, where x, y and w stand for vx, vy and omega.
        private readonly double _xx, _xy, _xw, _yy, _yw, _ww;

        public Pseudoinverse(Wheel[] wheels)
        {
            double xx = 0, xy = 0, xw = 0, yy = 0, yw = 0, ww = 0, spread = 0;
            foreach (Wheel wheel in wheels)
            {
                xx += wheel.PerVx * wheel.PerVx;
                xy += wheel.PerVx * wheel.PerVy;
                xw += wheel.PerVx * wheel.PerOmega;
                yy += wheel.PerVy * wheel.PerVy;
                yw += wheel.PerVy * wheel.PerOmega;
                ww += wheel.PerOmega * wheel.PerOmega;
                spread += wheel.X * wheel.X + wheel.Y * wheel.Y;
            }

            double determinant = xx * (yy * ww - yw * yw) + xy * (xw * yw - xy * ww) + xw * (xy * yw - xw * yy);
            if (determinant <= Singular * (xx + yy) * (xx + yy) * spread)
            {
                throw new ArgumentException(
                    "The wheels leave a motion free: they are all parallel, or all push through one point.",
                    nameof(wheels));
            }

            _wheels = wheels;
            _xx = (yy * ww - yw * yw) / determinant;
            _xy = (xw * yw - xy * ww) / determinant;
            _xw = (xy * yw - xw * yy) / determinant;
            _yy = (xx * ww - xw * xw) / determinant;
            _yw = (xy * xw - xx * yw) / determinant;
            _ww = (xx * yy - xy * xy) / determinant;
        }

        /// <summary>How the best vx moves when omega is forced away from its own best value.</summary>
        public double VxPerOmega => _xw / _ww;

        /// <summary>The same for vy.</summary>
        public double VyPerOmega => _yw / _ww;

        public void Fit(Twist2D motion)
        {
            double x = 0, y = 0, w = 0;
            foreach (Wheel wheel in _wheels)
            {
                double reading = wheel.Reading;
                x += wheel.PerVx * reading;
                y += wheel.PerVy * reading;
                w += wheel.PerOmega * reading;
            }

            motion.Set(_xx * x + _xy * y + _xw * w, _xy * x + _yy * y + _yw * w, _xw * x + _yw * y + _ww * w);
        }
    }
}
