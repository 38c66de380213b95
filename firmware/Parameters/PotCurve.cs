namespace Ackermann.Firmware
{
    /// <summary>Edits the points of a pot's calibration curve, which stand in the order of their readings.</summary>
    internal static class PotCurve
    {
        // Radians. A point this close to a new one is the same point, measured again.
        private const double SameAngle = 0.02;

        /// <summary>Adds a point, or replaces the one at the same angle. False means that the curve is full.</summary>
        public static bool TryAdd(ParameterSet parameters, AxleKeys keys, int raw, double angle)
        {
            int count = 0;
            for (int point = 0; point < parameters.Whole(keys.PotPoints); point++)
            {
                double distance = parameters[keys.PotAngle(point)] - angle;
                if (distance > SameAngle || distance < -SameAngle)
                {
                    CopyPoint(parameters, keys, point, count++);
                }
            }

            if (count == AxleKeys.MaxPotPoints)
            {
                return false;
            }

            int place = count;
            for (; place > 0 && parameters[keys.PotRaw(place - 1)] > raw; place--)
            {
                CopyPoint(parameters, keys, place - 1, place);
            }

            return parameters.TrySet(keys.PotRaw(place), raw)
                && parameters.TrySet(keys.PotAngle(place), angle)
                && parameters.TrySet(keys.PotPoints, count + 1);
        }

        private static void CopyPoint(ParameterSet parameters, AxleKeys keys, int from, int to)
        {
            parameters.TrySet(keys.PotRaw(to), parameters[keys.PotRaw(from)]);
            parameters.TrySet(keys.PotAngle(to), parameters[keys.PotAngle(from)]);
        }
    }
}
