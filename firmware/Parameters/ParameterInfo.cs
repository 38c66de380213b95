namespace Ackermann.Firmware
{
    /// <summary>One row of the <see cref="ParameterTable"/>.</summary>
    public sealed class ParameterInfo
    {
        internal ParameterInfo(
            Parameter id,
            string name,
            string group,
            ParameterKind kind,
            string unit,
            double minimum,
            double maximum,
            double defaultValue,
            string meaning)
        {
            Id = id;
            Name = name;
            Group = group;
            Kind = kind;
            Unit = unit;
            Minimum = minimum;
            Maximum = maximum;
            Default = defaultValue;
            Meaning = meaning;
        }

        /// <summary>The parameter that this row describes.</summary>
        public Parameter Id { get; }

        /// <summary>Its name on the console, on the command line and in a vehicle file.</summary>
        public string Name { get; }

        /// <summary>The heading that it is listed under.</summary>
        public string Group { get; }

        /// <summary>What sort of number it holds.</summary>
        public ParameterKind Kind { get; }

        /// <summary>Its unit; empty for a pure number.</summary>
        public string Unit { get; }

        /// <summary>The lowest allowed value.</summary>
        public double Minimum { get; }

        /// <summary>The highest allowed value.</summary>
        public double Maximum { get; }

        /// <summary>The value on a new board.</summary>
        public double Default { get; }

        /// <summary>What it means, in a line.</summary>
        public string Meaning { get; }

        /// <summary>Whether a value is in range, and whole if it has to be.</summary>
        public bool Accepts(double value)
        {
            if (double.IsNaN(value) || value < Minimum || value > Maximum)
            {
                return false;
            }

            return Kind == ParameterKind.Real || value == (int)value;
        }
    }
}
