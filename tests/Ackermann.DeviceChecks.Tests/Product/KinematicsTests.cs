using System.Globalization;
using Ackermann.DeviceChecks.Instrumentation;

namespace Ackermann.DeviceChecks.Tests.Product;

public class KinematicsTests
{
    [Fact]
    public void Hostile_numbers_spring_no_trap() => InstrumentedCopy.Firmware.Run(static () =>
    {
        string asked = Environment.GetEnvironmentVariable("ACKERMANN_HOSTILE_ROUNDS");
        var caller = new HostileCaller(seed: 1);
        for (int left = int.Parse(asked ?? "100", CultureInfo.InvariantCulture); left > 0; left--)
        {
            caller.Round(callsPerClass: 100);
        }

        Assert.Empty(caller.Untried);
    });
}
