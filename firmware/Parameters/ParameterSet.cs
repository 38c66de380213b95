using System;

namespace Ackermann.Firmware
{
    /// <summary>A value for every parameter. Each is always in its own range; see <see cref="FindConflict"/>.</summary>
    public sealed class ParameterSet
    {
        private readonly double[] _values = new double[ParameterTable.Size];

        /// <summary>Starts with the defaults.</summary>
        public ParameterSet() => Reset();

        /// <summary>One value. Setting one that its row does not accept throws.</summary>
        public double this[Parameter parameter]
        {
            get => _values[(int)parameter];
            set
            {
                if (!TrySet(parameter, value))
                {
                    ParameterInfo row = ParameterTable.Get(parameter);
                    string kind = row.Kind == ParameterKind.Real ? "number" : "whole number";
                    string range = row.Minimum.ToString() + " to " + row.Maximum.ToString();
                    throw new ArgumentException(row.Name + " must be a " + kind + " from " + range);
                }
            }
        }

        /// <summary>Sets one value, or returns false and changes nothing if its row does not accept it.</summary>
        public bool TrySet(Parameter parameter, double value)
        {
            if (!ParameterTable.Get(parameter).Accepts(value))
            {
                return false;
            }

            _values[(int)parameter] = value;
            return true;
        }

        /// <summary>Returns every value to its default.</summary>
        public void Reset()
        {
            for (int i = 0; i < ParameterTable.Size; i++)
            {
                _values[i] = ParameterTable.Get((Parameter)i).Default;
            }
        }

        /// <summary>Takes every value from another set.</summary>
        public void CopyFrom(ParameterSet other) => Array.Copy(other._values, _values, ParameterTable.Size);

        /// <summary>A new set with the same values.</summary>
        public ParameterSet Copy()
        {
            var copy = new ParameterSet();
            copy.CopyFrom(this);
            return copy;
        }

        /// <summary>Looks for values that contradict each other.</summary>
        /// <param name="culprit">The parameter to change, if there is a conflict.</param>
        /// <returns>Null, or the reason, worded to follow the culprit's name.</returns>
        public string? FindConflict(out Parameter culprit) => ParameterRules.FindConflict(this, out culprit);

        internal int Whole(Parameter parameter) => (int)_values[(int)parameter];

        internal bool IsOn(Parameter parameter) => _values[(int)parameter] != 0;

        internal long Microseconds(Parameter seconds) => (long)((_values[(int)seconds] * 1e6) + 0.5);

        internal int Ticks(Parameter seconds) => (int)((_values[(int)seconds] / ControlLoop.Period) + 0.5);

        internal bool Differs(ParameterSet other, Parameter first, Parameter last)
        {
            for (int i = (int)first; i <= (int)last; i++)
            {
                if (_values[i] != other._values[i])
                {
                    return true;
                }
            }

            return false;
        }
    }
}
