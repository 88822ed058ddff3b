using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using KSwitch.Cli;

namespace KSwitch.Tests;

public sealed class StreamTests
{
    private static readonly string[] Labels = ["a", "b", "c", "d", "e", "f", "alone"];
    private static readonly string[] Names = ["first"];

    /// <summary>A hexagon, with a loop in row 1 and a repeat in row 3.</summary>
    private static readonly object Hexagon =
        new { labels = Labels, edges = Pack<int>([0, 1, 2, 2, 1, 2, 1, 0, 2, 3, 3, 4, 4, 5, 5, 0]) };

    /// <summary>Between them they have every key.</summary>
    private static readonly string[] Requests =
    [
        $$$"""
        {"protocol": 1, "dialect": "r", "command": "explore", "arguments": ["--undirected"],
         "pin": [0, "b"], "forbid": [0, 2],
         "graph": {"labels": ["a", "b", "c", "d"], "edges": "{{{Pack<int>([0, 1, 2, 3, 1, 2])}}}", "isTable": true,
                   "nodeAttributes": {"x": [1, "y", null, 2]}, "edgeAttributes": {"weight": [1, 2, 3]}} }
        """,
        $$$"""
        {"protocol": 1, "command": "stats", "arguments": ["--bipartite", "--counts", "weight"],
         "graph": {"labels": ["a", "b", "a", "b"], "left": 2, "edges": "{{{Pack<int>([0, 2, 1, 3, 1, 2])}}}",
                   "cells": [1, 2, 3]}}
        """,
        $$$"""
        {"protocol": 1, "command": "pairs", "arguments": ["--directed", "--max-time", "0.01s"],
         "pairs": [0, 1], "functions": ["f"],
         "graph": {"labels": ["a", "b", "c"], "edges": "{{{Pack<int>([0, 1, 0, 2])}}}"}}
        """,
        $$$"""
        {"protocol": 1, "command": "study", "arguments": ["--null", "0k", "--samples", "8"], "directory": "a",
         "covariates": {"names": ["id", "age"], "rows": [["x", 1], ["y", null]]}, "stay": false, "families": false,
         "networks": [{"name": "x", "arguments": ["--directed"], "pin": [0, 1],
                       "graph": {"labels": ["a", "b", "c"], "edges": "{{{Pack<int>([0, 1, 0, 2])}}}"}},
                      {"name": "y", "path": "absent.csv"}, {"name": "z", "error": "No."}]}
        """,
        """{"protocol": 1, "command": "nodes", "path": "absent.csv", "among": [0], "state": "a3N3aXRjaAoCAAAA"}""",
        """{"protocol": 1, "command": "report", "state": "a3N3aXRjaAoCAAAAAAAAAAAAAAAAAAAA"}""",
        $$$"""
        {"protocol": 1, "command": "nodes", "arguments": ["--directed", "--max-time", "0.01s"], "among": [0, "b"],
         "graph": {"labels": ["a", "b", "c"], "edges": "{{{Pack<int>([0, 1, 0, 2])}}}"}}
        """,
    ];

    [Fact]
    public void Each_edge_is_traced_to_its_row()
    {
        var messages = Call("sample", "--undirected --samples 3");
        Assert.Equal([0, 2, 4, 5, 6, 7], Unpack<int>(Only(messages, "network").GetProperty("rows")));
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
    public void An_engine_that_is_asked_to_stay_answers_the_next_call_even_after_an_error()
    {
        string[] arguments = ["--undirected"];
        object Asking(string command, bool stay) =>
            new { protocol = 1, command, stay, arguments, graph = Hexagon, functions = Names };
        var messages = Exchange(
            Asking("hello", true), Asking("stats", true), Asking("zebra", true), Asking("test", false),
            Asking("list", false));
        Assert.Equal(
            [("result", true), ("result", true), ("error", true), ("result", false)],
            messages.Where(IsLast).Select(last => (TypeOf(last), last.GetProperty("stays").GetBoolean())));
    }

    [Fact]
    public void Another_protocol_is_refused()
    {
        JsonElement error = Only(Exchange(new { protocol = 2, command = "list" }), "error");
        Assert.Contains("protocol 1", error.GetProperty("text").GetString(), StringComparison.Ordinal);
        Assert.False(error.GetProperty("fault").GetBoolean());
    }

    [Theory]
    [InlineData("python", "--keep zebra", "There is no constraint 'zebra'. kswitch.catalog() shows them all.")]
    [InlineData("r", "--keep acyclic", "Read it with kind = \"directed\", or see kswitch_catalog() for what suits it.")]
    [InlineData(null, "--keep acyclic", "Read it with --directed, or see 'kswitch list' for what suits it.")]
    [InlineData("python", "--max-tim 5", "test has no option 'max_tim'. Did you mean `max_time`?")]
    [InlineData("r", "--exact", "Did you mean exact_p = TRUE?")]
    [InlineData(null, "--exact", "Did you mean --exact-p? See kswitch test --help.")]
    [InlineData("python", "--burn-in x", "`burn_in` takes a whole number, such as 1000 or 1e6, not 'x'.")]
    [InlineData("r", "--shard 0/8", "Add chains = 8.")]
    [InlineData("python", "--weights w", "the network: its edges have no column 'w'. Add it to the data.")]
    [InlineData("python", "--keep mixing:group", "node ids and attributes with `nodes`.")]
    [InlineData("python", "--keep=connected,--seed", "no constraint '--seed'. kswitch.catalog() shows them all.")]
    public void An_error_is_in_the_clients_own_words(string? dialect, string options, string ending)
    {
        string[] arguments = ["--undirected", .. options.Split(' ')];
        var messages = Exchange(new { protocol = 1, dialect, command = "test", arguments, graph = Hexagon });
        Assert.EndsWith(ending, Only(messages, "error").GetProperty("text").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_guess_is_in_the_clients_own_words_wherever_it_is_told()
    {
        const string Guess = "The network was read as undirected, as the data does not say. Confirm that with "
            + "kind=\"undirected\"";
        var graph = new { labels = Labels, edges = Pack<int>([0, 1, 1, 2, 2, 0]) };
        var messages = Exchange(new { protocol = 1, dialect = "python", command = "test", graph });
        JsonElement result = Only(messages, "result");
        JsonElement[] tellings =
        [
            Only(messages, "warning").GetProperty("text"), result.GetProperty("conclusion")[1],
            result.GetProperty("text"),
        ];
        Assert.All(tellings, text => Assert.Contains(Guess, text.GetString()!.Replace('\n', ' ')));
    }

    [Theory]
    [InlineData("", "message is empty")]
    [InlineData("""{"protocol": 1, "comm""", "is not JSON from byte 21 on")]
    [InlineData("[]", "message must be an object")]
    [InlineData("""{"protocol": "1"}""", "'protocol' must be a whole number")]
    [InlineData("""{"protocol": 1, "command": "report"}""", "'state' is missing")]
    [InlineData("""{"protocol": 1, "command": "report", "state": "?"}""", "'state' must be a string in base64")]
    [InlineData("""{"protocol": 1, "command": "\ud800"}""", "'command' has an escape that is no character")]
    [InlineData("""{"protocol": 1, "command": "stats"}""", "'graph' is missing")]
    [InlineData("""{"protocol": 1, "command": "stats", "graph": {"labels": [], "edges": "AAAA"}}""", "has 3 bytes")]
    [InlineData("""{"protocol": 1, "command": "test", "graph": GRAPH, "pin": [0]}""", "odd number of nodes")]
    public void A_malformed_request_is_refused_with_its_place(string request, string reason)
    {
        string graph = JsonSerializer.Serialize(new { labels = Labels, edges = Pack<int>([0, 1, 1, 2, 2, 0]) });
        JsonElement error = Only(Exchange(request.Replace("GRAPH", graph)), "error");
        Assert.Contains(reason, error.GetProperty("text").GetString(), StringComparison.Ordinal);
        Assert.False(error.GetProperty("fault").GetBoolean());
    }

    /// <summary>Each request has a value replaced, a list cut or lengthened, or some bytes changed.</summary>
    [Fact(Explicit = true)]
    public void No_mutated_request_is_a_fault()
    {
        string[] oddities = """null true -1 7 1e99 0.5 "" "a" "AAAA" "\u0000" [] [[]] {} [null]""".Split(' ');
        var random = new Random(1);
        IEnumerable<JsonNode> Parts(JsonNode? node) => node is null ? [] : (node switch
        {
            JsonObject members => members.SelectMany(member => Parts(member.Value)),
            JsonArray items => items.SelectMany(Parts),
            _ => [],
        }).Append(node);
        HashSet<string?> endings = [];
        for (int round = 0; round < 600; round++)
        {
            JsonNode request = JsonNode.Parse(Requests[round % Requests.Length])!;
            JsonNode[] parts = [.. Parts(request).SkipLast(1)];
            JsonNode part = parts[random.Next(parts.Length)];
            if (part is JsonArray { Count: > 0 } list && random.Next(2) == 0)
                list.RemoveAt(random.Next(list.Count));
            else if (round % 5 > 0)
                part.ReplaceWith(JsonNode.Parse(oddities[random.Next(oddities.Length)]));
            char[] text = request.ToJsonString().ToCharArray();
            if (round % 5 == 0)
                text[random.Next(text.Length)] = "0A\"{]-/"[random.Next(7)];
            JsonElement last = Exchange(new string(text))[^1];
            Assert.False(
                TypeOf(last) == "error" && last.GetProperty("fault").GetBoolean(), $"{new string(text)} {last}");
            endings.Add(TypeOf(last));
        }

        Assert.Equal(["error", "result"], endings.Order());
    }

    private static string Pack<T>(ReadOnlySpan<T> values)
        where T : struct => Convert.ToBase64String(MemoryMarshal.AsBytes(values));

    private static T[] Unpack<T>(JsonElement packed)
        where T : struct => MemoryMarshal.Cast<byte, T>(packed.GetBytesFromBase64()).ToArray();

    private static bool IsLast(JsonElement message) => TypeOf(message) is "result" or "error";

    private static string? TypeOf(JsonElement message) => message.GetProperty("type").GetString();

    private static JsonElement Only(List<JsonElement> messages, string type) =>
        Assert.Single(messages, message => TypeOf(message) == type);

    private static List<JsonElement> Call(string command, string options, string[]? functions = null) => Exchange(
        new { protocol = 1, dialect = "python", command, arguments = options.Split(' '), functions, graph = Hexagon });

    /// <summary>Plays the client, whose function is whether nodes 0 and 1 are linked.</summary>
    private static List<JsonElement> Exchange(params object[] calls)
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
        Queue<string> waiting = new(calls.Select(call => call as string ?? JsonSerializer.Serialize(call)));
        writer.WriteLine(waiting.Dequeue());
        List<JsonElement> messages = [];
        while (reader.ReadLine() is { } line)
        {
            messages.Add(JsonElement.Parse(line));
            if (IsLast(messages[^1]) && messages[^1].GetProperty("stays").GetBoolean())
            {
                if (!waiting.TryDequeue(out string? next))
                    break;
                writer.WriteLine(next);
            }

            if (TypeOf(messages[^1]) != "evaluate")
                continue;
            bool isLinked =
                Unpack<Edge>(messages[^1].GetProperty("edges")).Any(edge => edge is (0, 1) or (1, 0));
            writer.WriteLine(JsonSerializer.Serialize(new { values = Pack<double>([isLinked ? 1 : 0]) }));
        }

        return messages;
    }
}
