using Ackermann.Files;

namespace Ackermann.Cli.Shell;

/// <summary>An option that takes a finite number in a range. The stock parser would take NaN, and "0,3" as 3.</summary>
internal sealed class NumberOption : Option<double?>
{
    /// <param name="valueName">What --help calls the value, such as "RAD".</param>
    public NumberOption(
        string name,
        string valueName,
        string description,
        double minimum = double.MinValue,
        double maximum = double.MaxValue)
        : base(name)
    {
        HelpName = valueName;
        Description = description;
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (NumberText.TryParse(text, out double value) && value >= minimum && value <= maximum)
            {
                return value;
            }

            string expected = NumberText.Describe("a number", minimum, maximum, "");
            result.AddError($"{name} is {Spelling.Quote(text)}. Expected {expected}.{NumberText.Hint(text)}");
            return null;
        };
    }
}
