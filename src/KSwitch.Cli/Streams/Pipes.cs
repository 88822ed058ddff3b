using System.Collections.Concurrent;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Streams;

/// <summary>The two pipes to a package's process, which may carry one call after another.</summary>
internal sealed class Pipes : IDisposable
{
    private readonly BlockingCollection<string> lines = [];
    private readonly CancellationTokenSource closed = new();

    /// <summary>Reads on a thread of its own, so that the end of the input is noticed in the middle of a run.</summary>
    public Pipes(Terminal terminal)
    {
        (Output, Closed) = (terminal.Output, closed.Token);
        void Listen()
        {
            using var reader = new StreamReader(terminal.Input, Terminal.Utf8, false, 1 << 16, leaveOpen: true);
            try
            {
                while (NextLine(reader) is { } line)
                    lines.Add(line);
                lines.CompleteAdding();
                closed.Cancel();
            }
            catch (ObjectDisposedException)
            {
                // The last call has ended.
            }
        }

        new Thread(Listen) { IsBackground = true, Name = "kswitch listener" }.Start();
    }

    public Stream Output { get; }

    /// <summary>Cancelled when the client closes the input, or dies.</summary>
    public CancellationToken Closed { get; }

    /// <summary>Waits for a line. Null if no more will come.</summary>
    public string? Take() => lines.TryTake(out string? line, Timeout.Infinite) ? line : null;

    public void Dispose()
    {
        closed.Dispose();
        lines.Dispose();
    }

    /// <summary>R's pipes are sockets, which fail instead of ending if R dies with a message unread.</summary>
    private static string? NextLine(StreamReader reader)
    {
        try
        {
            return reader.ReadLine();
        }
        catch (IOException)
        {
            return null;
        }
    }
}
