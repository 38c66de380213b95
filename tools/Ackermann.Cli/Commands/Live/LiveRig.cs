using Ackermann.Files;
using Ackermann.Firmware;
using Ackermann.Simulation;

namespace Ackermann.Cli.Commands.Live;

/// <summary>A simulated tug with its two cables, and the commands of the person at the keyboard.</summary>
internal sealed class LiveRig
{
    public const string Commands =
        "Type park, drive, roll METRES, speed MPS, inject FAULT [SECONDS], restart, status or quit.";

    private readonly TugSimulation _simulation;
    private readonly Action<string> _say;
    private readonly Crew _crew;
    private readonly ConsoleCable _console;
    private readonly CanCable _can;
    private readonly Commentary _commentary;

    public LiveRig(TugSimulation simulation, Scenario scenario, LivePort serial, LivePort slcan, Action<string> say)
    {
        (_simulation, _say) = (simulation, say);
        _crew = new Crew(simulation, scenario, say);
        _console = new ConsoleCable(serial, simulation.Board.Serial, _crew);
        _can = new CanCable(slcan, simulation, _crew, say);
        _commentary = new Commentary(simulation, say);
    }

    public event Action? Restarted;

    public bool HasQuit { get; private set; }

    /// <summary>Runs one tick.</summary>
    public void Step()
    {
        _console.Exchange();
        _can.Exchange();
        _crew.Step();
        _commentary.Update(watchesWheels: !_crew.IsDriving && _simulation.Status.State != ControllerState.Armed);
    }

    /// <summary>Carries out a typed line, or says what is wrong with it.</summary>
    public void Obey(string line)
    {
        try
        {
            Obey(line.ToLowerInvariant().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
        }
        catch (InputException error)
        {
            _say($"error: {error.Message}");
        }
    }

    private static double Number(string text, double most)
        => NumberText.TryParse(text, out double value) && Math.Abs(value) <= most ? value : throw new InputException(
            $"{Spelling.Quote(text)} is not {NumberText.Describe("a number", -most, most, "")}."
                + NumberText.Hint(text));

    private void Obey(string[] words)
    {
        switch (words)
        {
            case []:
                break;
            case ["park"]:
                _crew.Take(Crew.Claim.Keyboard);
                _crew.HoldSpeed(0);
                break;
            case ["drive"]:
                _crew.Release(Crew.Claim.Keyboard | Crew.Claim.Console);
                break;
            case ["roll", string metres]:
                _crew.Roll(Number(metres, 1000));
                break;
            case ["speed", string speed]:
                _crew.HoldSpeed(Number(speed, _simulation.Truth[Parameter.MaxSpeed]));
                break;
            case ["inject", string fault, .. var seconds] when seconds.Length <= 1:
                Inject(string.Join('+', [$"{fault}@0", .. seconds]));
                break;
            case ["restart"]:
                _simulation.Restart();
                _crew.Pause();
                Restarted?.Invoke();
                _say("The board has restarted.");
                break;
            case ["status"]:
                _say(_commentary.Status);
                break;
            case ["quit" or "exit"]:
                HasQuit = true;
                break;
            default:
                _say(Commands);
                break;
        }
    }

    private void Inject(string text)
    {
        Injection injection = Injection.Parse(text, cause => new InputException(cause));
        if (injection.NeedsRearAxle && _simulation.Truth[Parameter.RearSteering] == 0)
        {
            throw new InputException($"{injection.Name} needs a steered rear axle.");
        }

        _simulation.Inject(injection with { Time = _simulation.Time });
    }
}
