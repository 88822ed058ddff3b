using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Text.Json;
using KSwitch.Cli;
using KSwitch.Cli.Streams;

namespace KSwitch.Tests;

public sealed class StreamTests
{
    private static readonly string[] Labels = ["a", "b", "c", "d", "e", "f", "alone"];
    private static readonly string[] Names = ["first"];

    /// <summary>A hexagon, with a loop in row 1 and a repeat in row 3.</summary>
    private static readonly object Hexagon =
        new { labels = Labels, edges = Pack<int>([0, 1, 2, 2, 1, 2, 1, 0, 2, 3, 3, 4, 4, 5, 5, 0]) };

    [Fact]
    public void Each_edge_is_traced_to_its_row()
    {
        var messages = Call("sample", "--undirected --samples 3");
        Assert.Equal([0, 2, 4, 5, 6, 7], Channel.Unpack<int>(Only(messages, "network").GetProperty("rows")));
        Assert.Equal(3, messages.Count(message => TypeOf(message) == "sample"));
        Assert.Contains(messages, message => message.ToString().Contains("allow=", StringComparison.Ordinal));
    }

    [Fact]
    public void A_clients_function_is_tested_and_reported_later()
    {
        JsonElement result = Only(Call("test", "--undirected --seed 1", Names), "result");
        JsonElement linked = result.GetProperty("summary").GetProperty("observables").GetProperty("first");
        Assert.Equal(1, linked.GetProperty("observed").GetDouble());
        Assert.Equal(2.0 / 5, linked.GetProperty("mean").GetDouble(), 4 * linked.GetProperty("mcse").GetDouble());

        var again = Exchange(new { protocol = 1, command = "report", state = result.GetProperty("state") });
        Assert.Contains("first", Only(again, "result").GetProperty("report").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_protocol_is_refused()
    {
        JsonElement error = Only(Exchange(new { protocol = 2, command = "list" }), "error");
        Assert.Contains("protocol 1", error.GetProperty("text").GetString(), StringComparison.Ordinal);
        Assert.False(error.GetProperty("fault").GetBoolean());
    }

    [Theory]
    [InlineData("python", "Give --keep connected, or --fdr.", "Give keep=\"connected\", or fdr=True.")]
    [InlineData("r", "Give --directed or --min-degree 5.", "Give kind = \"directed\" or min_degree = 5.")]
    [InlineData("r", "a -- b, in file--name", "a -- b, in file--name")]
    [InlineData(null, "Give --directed.", "Give --directed.")]
    public void Flags_become_a_packages_arguments(string? language, string message, string expected) =>
        Assert.Equal(expected, new Dialect(language).Of(message));

    private static string Pack<T>(ReadOnlySpan<T> values)
        where T : struct => Convert.ToBase64String(MemoryMarshal.AsBytes(values));

    private static string? TypeOf(JsonElement message) => message.GetProperty("type").GetString();

    private static JsonElement Only(List<JsonElement> messages, string type) =>
        Assert.Single(messages, message => TypeOf(message) == type);

    private static List<JsonElement> Call(string command, string options, string[]? functions = null) => Exchange(
        new { protocol = 1, dialect = "python", command, arguments = options.Split(' '), functions, graph = Hexagon });

    /// <summary>Plays the client, whose function is whether nodes 0 and 1 are linked.</summary>
    private static List<JsonElement> Exchange(object request)
    {
        using var requests = new AnonymousPipeServerStream(PipeDirection.Out);
        using var replies = new AnonymousPipeServerStream(PipeDirection.In);
        using var writer = new StreamWriter(requests) { AutoFlush = true };
        using var reader = new StreamReader(replies);
        var input = new AnonymousPipeClientStream(PipeDirection.In, requests.ClientSafePipeHandle);
        var output = new AnonymousPipeClientStream(PipeDirection.Out, replies.ClientSafePipeHandle);
        new Thread(() =>
        {
            using (output)
                Tool.Run(["stream"], new(input, output, TextWriter.Null));
        }).Start();
        writer.WriteLine(JsonSerializer.Serialize(request));
        List<JsonElement> messages = [];
        while (reader.ReadLine() is { } line)
        {
            messages.Add(JsonElement.Parse(line));
            if (TypeOf(messages[^1]) != "evaluate")
                continue;
            bool isLinked =
                Channel.Unpack<Edge>(messages[^1].GetProperty("edges")).Any(edge => edge is (0, 1) or (1, 0));
            writer.WriteLine(JsonSerializer.Serialize(new { values = Pack<double>([isLinked ? 1 : 0]) }));
        }

        return messages;
    }
}
