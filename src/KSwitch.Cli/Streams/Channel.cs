using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text.Json;
using KSwitch.Cli.Output;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Streams;

/// <summary>The two pipes to a package's process: a JSON object on each line, as docs/stream.md says.</summary>
internal sealed class Channel : IDisposable
{
    public const int Protocol = 1;

    private readonly Stream output;
    private readonly BlockingCollection<string> lines = [];
    private readonly CancellationTokenSource closed = new();
    private readonly Lock writing = new(), asking = new();
    private bool hasEnded;

    /// <summary>Reads on a thread of its own, so that the end of the input is noticed in the middle of a run.</summary>
    public Channel(Terminal terminal)
    {
        (output, Closed) = (terminal.Output, closed.Token);
        void Listen()
        {
            using var reader = new StreamReader(terminal.Input, Terminal.Utf8, false, 1 << 16, leaveOpen: true);
            try
            {
                while (reader.ReadLine() is { } line)
                    lines.Add(line);
                lines.CompleteAdding();
                closed.Cancel();
            }
            catch (ObjectDisposedException)
            {
                // The call has ended.
            }
        }

        new Thread(Listen) { IsBackground = true, Name = "kswitch listener" }.Start();
    }

    /// <summary>Cancelled when the client closes the input, or dies.</summary>
    public CancellationToken Closed { get; }

    public static void Pack<T>(Utf8JsonWriter json, string key, ReadOnlySpan<T> values)
        where T : struct => json.WriteBase64String(key, MemoryMarshal.AsBytes(values));

    public Field Receive() => lines.TryTake(out string? line, Timeout.Infinite)
        ? Field.Parse(line)
        : throw new OperationCanceledException("The client has closed the stream.");

    /// <summary>After the last message nothing is sent, though a chain that was left behind may still try.</summary>
    public void Send(string type, Action<Utf8JsonWriter> members, bool isLast = false)
    {
        using var line = new MemoryStream();
        Json.Write(line, json =>
        {
            json.WriteString("type", type);
            members(json);
        }, isIndented: false);
        lock (writing)
        {
            if (hasEnded)
                throw new OperationCanceledException("The call has ended.");
            hasEnded = isLast;
            line.WriteTo(output);
            output.Flush();
        }
    }

    /// <summary>Sends a message and waits for its answer. Several threads take turns.</summary>
    public double[] Ask(Action<Utf8JsonWriter> members)
    {
        lock (asking)
        {
            Send("evaluate", members);
            return Receive()["values"].Unpack<double>();
        }
    }

    public void Dispose()
    {
        closed.Dispose();
        lines.Dispose();
    }
}
