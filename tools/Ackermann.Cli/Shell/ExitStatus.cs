namespace Ackermann.Cli.Shell;

internal static class ExitStatus
{
    public const int Success = 0;

    /// <summary>The command ran, and the answer is no: a fault, an infeasible trajectory, a missed goal.</summary>
    public const int Negative = 1;

    public const int BadInput = 2;

    /// <summary>A defect in the tool. The number is EX_SOFTWARE of sysexits.h.</summary>
    public const int InternalError = 70;

    /// <summary>Stopped by Ctrl-C before the job was done.</summary>
    public const int Interrupted = 130;
}
