using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace KSwitch.Cli.Terminals;

/// <summary>The real process's streams, variables and signals.</summary>
internal static class SystemTerminal
{
    private static readonly CancellationTokenSource Interrupted = new();

    // Held for the life of the process: a collected registration stops catching its signal.
    private static PosixSignalRegistration[]? registrations;
    private static long firstSignal;

    public static Terminal Open()
    {
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
            Console.OutputEncoding = Terminal.Utf8;
        var error = new StreamWriter(Console.OpenStandardError(), Terminal.Utf8) { AutoFlush = true };

        // What a user's script prints must not land among the results.
        Console.SetOut(error);
        return new(Console.OpenStandardInput(), OpenOutput(), Console.Out)
        {
            OutputIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
            Variable = Environment.GetEnvironmentVariable,
            MoveTo = Directory.SetCurrentDirectory,
            CatchInterrupts = CatchInterrupts,
        };
    }

    /// <summary>Whether the reader of standard output has gone, as <c>head</c> does when it has enough.</summary>
    public static bool IsClosedPipe(Exception error) => error is IOException { HResult: 32 };

    /// <summary>
    /// The console's own stream hides a closed pipe, which would leave a long run writing to nobody. It is kept for
    /// files, because a FileStream tracks its own position and would write over what the shell appends.
    /// </summary>
    private static Stream OpenOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return Console.OpenStandardOutput();
        var direct = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return direct.CanSeek ? Console.OpenStandardOutput() : direct;
    }

    private static CancellationToken CatchInterrupts()
    {
        // Schedulers warn of their time limit by SIGUSR1, which has no name in .NET. The runtime leaves a signal that
        // was ignored at the start ignored, as nohup has SIGHUP.
        PosixSignal[] user1 = OperatingSystem.IsWindows() ? [] : [(PosixSignal)(OperatingSystem.IsLinux() ? 10 : 30)];
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, .. user1];
        registrations ??= Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, OnSignal));
        return Interrupted.Token;
    }

    /// <summary>A later signal ends the process. One within a second is the same one, passed on by a wrapper.</summary>
    private static void OnSignal(PosixSignalContext signal)
    {
        Interlocked.CompareExchange(ref firstSignal, Stopwatch.GetTimestamp(), 0);
        signal.Cancel = Stopwatch.GetElapsedTime(firstSignal) < TimeSpan.FromSeconds(1);
        Interrupted.Cancel();
    }
}
