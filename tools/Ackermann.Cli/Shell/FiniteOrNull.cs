using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ackermann.Cli.Shell;

/// <summary>Writes NaN and infinity, which JSON lacks, as null.</summary>
internal sealed class FiniteOrNull : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        => reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
    {
        if (double.IsFinite(value))
        {
            // Adding zero turns -0 into 0.
            writer.WriteNumberValue(value + 0.0);
        }
        else
        {
            writer.WriteNullValue();
        }
    }
}
