using System.Runtime.InteropServices;
using System.Text.Json;
using KSwitch.Cli.Output;

namespace KSwitch.Cli.Streams;

/// <summary>The messages of one call: a JSON object on each line, as docs/stream.md says.</summary>
internal sealed class Channel(Pipes pipes)
{
    public const int Protocol = 1;

    private readonly Lock writing = new(), asking = new();
    private bool hasEnded;

    /// <inheritdoc cref="Pipes.Closed"/>
    public CancellationToken Closed => pipes.Closed;

    public static void Pack<T>(Utf8JsonWriter json, string key, ReadOnlySpan<T> values)
        where T : struct => json.WriteBase64String(key, MemoryMarshal.AsBytes(values));

    /// <summary>After the last message nothing is sent, though a chain that was left behind may still try.</summary>
    public void Send(string type, Action<Utf8JsonWriter> members, bool isLast = false) =>
        Send(Line(type, members), isLast);

    /// <summary>Sends a graph to be measured, and waits for the answer. Several threads take turns.</summary>
    public Field Ask(Action<Utf8JsonWriter> members)
    {
        MemoryStream line = Line("evaluate", members);
        lock (asking)
        {
            Send(line, isLast: false);
            return Field.Parse(pipes.Take() ?? throw new OperationCanceledException("The client has gone."));
        }
    }

    /// <summary>Waits for an answer that is still owed, which would else be taken for the next request.</summary>
    public void Drain()
    {
        asking.Enter();
        asking.Exit();
    }

    private static MemoryStream Line(string type, Action<Utf8JsonWriter> members)
    {
        var line = new MemoryStream();
        Json.Write(line, json =>
        {
            json.WriteString("type", type);
            members(json);
        }, isIndented: false);
        return line;
    }

    private void Send(MemoryStream line, bool isLast)
    {
        lock (writing)
        {
            if (hasEnded)
                throw new OperationCanceledException("The call has ended.");
            hasEnded = isLast;
            line.WriteTo(pipes.Output);
            pipes.Output.Flush();
        }
    }
}
