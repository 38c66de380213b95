using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Ackermann.Cli.Tests;

/// <summary>sim --live, faster than real time unless the test says otherwise.</summary>
internal sealed class LiveTug : RunningTool
{
    /// <summary>Options under which a busy computer does not look like a dead board.</summary>
    public static readonly string[] Patiently = ["--timeout", "100", "--json"];

    public LiveTug(params string[] args)
        : base(["sim", "--live", "--json", .. args.Contains("--pace") ? args : ["--pace", "25", .. args]])
    {
        JsonElement ports = JsonSerializer.Deserialize<JsonElement>(Out.Await("^{.*}$").Value);
        Port = ports.GetProperty("serial_port").GetString();
        CanPort = ports.GetProperty("slcan_port").GetString();
    }

    public string Port { get; }

    public string CanPort { get; }

    public ToolRun Param(params string[] args) => Tool.Run(["param", .. args, "--port", Port, .. Patiently]);

    public double Get(string name) => Param("get", name).Expect(0).Number(name);

    public void Restart()
    {
        Type("restart");
        Error.Await("The board has restarted");
    }

    /// <summary>Looks at an axle's wheels: degrees to the left.</summary>
    public double Wheels(string axle = "front")
    {
        Type("status");
        GroupCollection seen = Error.Await($@"^Status .*{axle} wheels (?:straight|(\S+) degrees to the (\w+))").Groups;
        return seen[1].Success ? Number(seen[1]) * (seen[2].Value == "left" ? 1 : -1) : 0;
    }

    public static double Number(Group text) => double.Parse(text.Value, CultureInfo.InvariantCulture);
}
