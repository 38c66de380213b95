using System.Diagnostics;
using System.Text;

namespace Ackermann.Cli.Link;

/// <summary>Asks a board's console one thing at a time, while its telemetry goes by.</summary>
internal sealed class BoardConsole : IDisposable
{
    /// <summary>The question mark spoils any half line on the board, which a line end alone would run.</summary>
    public const string Greeting = " ?\nversion\n";

    private const int MostRestarts = 3;
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan GreetingInterval = TimeSpan.FromSeconds(1);

    private readonly PortAddress _address;
    private readonly TimeSpan _timeout;
    private readonly Action<string> _tell;
    private readonly IPort _port;
    private readonly MessageReader _reader = new();

    // False from a question until its answer. After a question that was cut off, the next answer may be to that one.
    private bool _isInStep;

    public BoardConsole(PortAddress address, TimeSpan timeout, Action<string> tell, CancellationToken interrupt)
    {
        (_address, _timeout, _tell, Interrupt, _port) = (address, timeout, tell, interrupt, address.Open());
        try
        {
            Greet();
        }
        catch (Exception error)
        {
            _port.Dispose();
            if (error is BoardException)
            {
                throw address.Refuse($"no controller answers at {address.Baud} baud. Check its power and the wiring");
            }

            throw;
        }
    }

    /// <summary>Raised for every message, whatever is being waited for.</summary>
    public event Action<Message>? Heard;

    /// <summary>Ends any wait. Replace it to tidy up after Ctrl-C.</summary>
    public CancellationToken Interrupt { get; set; }

    /// <summary>Sends a line, and returns the answer's last. The lines before it go to the listing.</summary>
    public TextLine Ask(string command, List<string>? listing = null)
    {
        if (!_isInStep)
        {
            Greet();
        }

        _isInStep = false;
        Send(command + "\n");
        TextLine answer = Await<TextLine>($"answer \"{command}\"", line =>
        {
            if (!line.IsOk && !line.IsError)
            {
                listing?.Add(line.Text);
            }

            return line.IsOk || line.IsError;
        });
        _isInStep = true;
        return answer;
    }

    /// <summary>Sends a line that must succeed, and returns what follows "ok".</summary>
    public string Do(string command) => Ask(command) is var answer && answer.IsOk
        ? answer.Detail
        : throw new BoardException($"the board refused \"{command}\": {answer.Detail}.");

    /// <summary>The next telemetry line of one kind.</summary>
    public T Next<T>()
        where T : Message => Await<T>("send telemetry", _ => true);

    /// <summary>Lets this much of the board's own time pass.</summary>
    public void Pause(double seconds)
    {
        double end = Next<TugSample>().Time + seconds;
        while (Next<TugSample>().Time < end)
        {
            // Listeners get the samples.
        }
    }

    /// <summary>Listens for a moment. A restart throws.</summary>
    public Message? Listen()
    {
        Message? message = Read();
        _isInStep &= message is not Restart;
        return message is Restart ? throw new BoardRestartedException() : message;
    }

    /// <summary>Does a job, and does it again from its start if the board restarts under it.</summary>
    public T DespiteRestarts<T>(Func<T> job)
    {
        for (int restarts = 1; ; restarts++)
        {
            try
            {
                return job();
            }
            catch (BoardRestartedException) when (restarts <= MostRestarts)
            {
                _tell("The board restarted. Trying again.");
            }
            catch (BoardRestartedException)
            {
                throw new BoardException("the board keeps restarting. Check its power supply.");
            }
        }
    }

    public void Dispose() => _port.Dispose();

    // A board that is starting up misses a greeting, so several may be answered. The plain "ok" follows them all.
    private void Greet()
    {
        var waited = Stopwatch.StartNew();
        TimeSpan greetAt = TimeSpan.Zero;
        bool wasAnswered = false;
        while (!_isInStep)
        {
            if (!wasAnswered && waited.Elapsed >= greetAt)
            {
                greetAt = waited.Elapsed + GreetingInterval;
                Send(Greeting);
            }

            switch (Read())
            {
                case TextLine line when !wasAnswered && line.Text.StartsWith("ok ackermann ", StringComparison.Ordinal):
                    wasAnswered = true;
                    Send("telemetry on\n");
                    break;
                case TextLine { Text: "ok" }:
                    _isInStep = wasAnswered;
                    break;
                case Restart:
                    (wasAnswered, greetAt) = (false, TimeSpan.Zero);
                    break;
                case var _ when waited.Elapsed > _timeout:
                    throw Late("answer");
            }
        }
    }

    private T Await<T>(string deed, Func<T, bool> isLast)
        where T : Message
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed <= _timeout;)
        {
            if (Listen() is T message && isLast(message))
            {
                return message;
            }
        }

        throw Late(deed);
    }

    private Message? Read()
    {
        Interrupt.ThrowIfCancellationRequested();
        Message? message = OverCable(() => _reader.Read(_port, Slice));
        if (message is not null)
        {
            Heard?.Invoke(message);
        }

        return message;
    }

    private void Send(string text) => OverCable(() =>
    {
        _port.Write(Encoding.ASCII.GetBytes(text));
        return text;
    });

    private T OverCable<T>(Func<T> transfer)
    {
        try
        {
            return transfer();
        }
        catch (IOException)
        {
            throw new BoardException($"{_address.Name} has gone. Is the cable unplugged?");
        }
    }

    private BoardException Late(string deed) => new($"the board did not {deed} within {_timeout.TotalSeconds} s.");
}
