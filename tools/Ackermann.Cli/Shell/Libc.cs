using System.Runtime.InteropServices;

namespace Ackermann.Cli.Shell;

/// <summary>The few calls into Linux's C library that .NET has no wrapper for.</summary>
internal static partial class Libc
{
    /// <summary>O_RDWR, O_NOCTTY, O_NONBLOCK and O_CLOEXEC.</summary>
    public const int TerminalFlags = 0x2 | 0x100 | 0x800 | 0x80000;

    public const int LockExclusiveNow = 2 | 4;
    public const int Unlock = 8;
    public const int ErrorDenied = 13;
    public const int ErrorBusy = 16;
    public const short PollError = 0x8;
    public const short PollHangUp = 0x10;

    /// <summary>More than any struct termios, whose layout we never touch.</summary>
    public const int TermiosSize = 256;

    private const string Library = "libc";

    /// <summary>Whether a file has an error or a hang-up right now.</summary>
    public static bool HasEvent(int file, short pollEvent)
    {
        var request = new PollRequest { File = file };
        return Poll(ref request, 1, 0) > 0 && (request.Happened & pollEvent) != 0;
    }

    [LibraryImport(Library, EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    public static partial int Open(string path, int flags);

    [LibraryImport(Library, EntryPoint = "close")]
    public static partial int Close(int file);

    [LibraryImport(Library, EntryPoint = "read")]
    public static partial nint Read(int file, Span<byte> buffer, nint count);

    [LibraryImport(Library, EntryPoint = "write")]
    public static partial nint Write(int file, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport(Library, EntryPoint = "flock")]
    public static partial int Lock(int file, int operation);

    [LibraryImport(Library, EntryPoint = "isatty")]
    public static partial int IsTerminal(int file);

    [LibraryImport(Library, EntryPoint = "unlockpt")]
    public static partial int UnlockPeer(int master);

    [LibraryImport(Library, EntryPoint = "ptsname_r")]
    public static partial int GetPeerName(int master, Span<byte> name, nint size);

    [LibraryImport(Library, EntryPoint = "tcgetattr")]
    public static partial int GetAttributes(int file, Span<byte> termios);

    [LibraryImport(Library, EntryPoint = "cfmakeraw")]
    public static partial void MakeRaw(Span<byte> termios);

    [LibraryImport(Library, EntryPoint = "tcsetattr")]
    public static partial int SetAttributes(int file, int when, ReadOnlySpan<byte> termios);

    [LibraryImport(Library, EntryPoint = "tcgetpgrp")]
    public static partial int GetForegroundGroup(int file);

    [LibraryImport(Library, EntryPoint = "getpgrp")]
    public static partial int GetOwnGroup();

    [LibraryImport(Library, EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int timeoutMs);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int File;
        public short Wanted;
        public short Happened;
    }
}
