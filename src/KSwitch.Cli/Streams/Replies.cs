using System.Diagnostics;
using System.Text.Json;
using KSwitch.Checkpoints.Storage;
using KSwitch.Cli.Output;
using KSwitch.Cli.Report;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Studies;
using KSwitch.Traces;

namespace KSwitch.Cli.Streams;

/// <summary>What the engine tells a client.</summary>
/// <param name="channel">The call.</param>
/// <param name="client">Its names for the options.</param>
/// <param name="stays">Whether the engine means to wait for another call.</param>
internal sealed class Replies(Channel channel, IFrontEnd client, bool stays)
{
    /// <summary>
    /// A report takes longer than a small test, so such a test hands over its state to make one from.
    /// </summary>
    private const long MostStateNumbers = 1 << 19;

    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(1), Between = TimeSpan.FromSeconds(0.25);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan nextProgress = Quiet;
    private Graph? network;

    /// <summary>Whether it still does. After a fault of its own it does not.</summary>
    public bool Stays { get; private set; } = stays;

    public void Warn(Message text) =>
        channel.Send("warning", json => json.WriteString("text", PlainText.Escape(text.In(client))));

    public void Fail(Message text, bool isFault) => End("error", json =>
    {
        json.WriteString("text", text.In(client));
        json.WriteBoolean("fault", isFault);
        Stays &= !isFault;
    });

    public void Progress(RunProgress progress)
    {
        if (clock.Elapsed < nextProgress)
            return;
        nextProgress = clock.Elapsed + Between;
        channel.Send("progress", json =>
        {
            json.WriteString("stage", progress.Stage);
            json.WriteReal("fraction", progress.Fraction);
        });
    }

    /// <summary>A graph that came from the client is told by its rows; one from a file, in full.</summary>
    public void Network(Graph graph, NullModel? model, long? seed, (int Run, int Given)? place = null) =>
        channel.Send("network", json =>
        {
            json.WriteReal("run", place?.Run);
            json.WriteReal("given", place?.Given);
            json.WriteCell("seed", seed);
            json.WriteStrings("keep", model?.Constraints.Select(each => each.Name) ?? []);
            WriteNetwork(json, network = graph);
        });

    public void Ended(StudyItem item) => channel.Send("ended", json => json.WriteNumber("run", item.Run));

    public void Result(Answer answer)
    {
        switch (answer)
        {
            case Answer.Tested(var result, var state):
                Result(result, state);
                break;
            case Answer.TestedEach(var result):
                Result(result);
                break;
            case Answer.Studied studied:
                Result(studied);
                break;
            case Answer.Explored(var header, var space):
                Result(
                    stream => ResultJson.Write(stream, header, space),
                    ResultText.Of(header, space, client),
                    space.Conclusion(),
                    json => json.WriteString("report", Bytes(ExploreReport.Of(header, space, client).Write)));
                break;
            case Answer.Measured(_, var graph, var values):
                Result(stream => ResultJson.Write(stream, graph.Summary, values));
                break;
            case Answer.Samples samples:
                foreach (Graph each in samples.Trusted())
                {
                    channel.Send(
                        "sample", json => ClientFunctions.WriteEdges(json, each, each.EdgeSpan, each.WeightArray));
                }

                Result(summary: null);
                break;
        }
    }

    public void Report(TestResult result) =>
        End("result", json => json.WriteString("report", Bytes(TestReport.Of(result, client).Write)));

    /// <summary>Ends a call that has nothing but the tool's JSON to give, or not even that.</summary>
    public void Result(Action<Stream>? summary) => End("result", json => WriteSummary(json, summary));

    private void Result(TestResult result, RunState state) => Result(
        stream => ResultJson.Write(stream, result),
        ResultText.Of(result, top: null, client),
        result.Paragraphs,
        json =>
        {
            Estimate[] asked = result.Findings();
            json.WriteObjects("draws", asked, estimate =>
            {
                json.WriteString("name", estimate.Name);
                Channel.Pack<double>(json, "values", [.. estimate.Draws.SelectMany(chain => chain)]);
            });
            Channel.Pack<int>(
                json, "chains", [.. asked.Take(1).SelectMany(each => each.Draws).Select(chain => chain.Count)]);
            long numbers = state.Stored.SelectMany(ensemble => ensemble.Chains)
                .Sum(chain => chain.Graph.Edges.Length + ((long)chain.Trace.Count * state.Columns.Length));
            if (numbers <= MostStateNumbers && !result.Stopped)
                json.WriteBase64String("state", Bytes(stream => StateFile.Write(stream, state)));
            else
                json.WriteString("report", Bytes(TestReport.Of(result, client).Write));
        });

    private void Result(Answer.Studied studied) => Result(
        stream => ResultJson.Write(stream, studied),
        ResultText.Of(studied.Result, client),
        studied.Result.Paragraphs,
        json =>
        {
            var table = new StudyRows(studied, client);
            json.WriteObject("table", () => Array.ForEach(table.Own, each => table.WriteCells(json, each.Key, each)));
            Channel.Pack<int>(json, "given", [.. table.Rows.Select(row => studied.Given[row.Item.Place])]);
            json.WriteObjects("covariates", table.Joined.Zip(studied.Covariates?.Columns ?? []), column =>
            {
                json.WriteString("name", column.First.Key);
                json.WriteString("source", column.Second.Name);
                table.WriteCells(json, "cells", column.First);
            });
            Channel.Pack<int>(
                json, "joined", [.. table.Rows.Select(row => studied.Covariates?.RowOf[row.Item.Place] ?? -1)]);
            json.WriteStrings("unlike", StudyWording.Unlike(studied.Result).Select(each => each.In(client)));
            json.WriteStrings("unsettled", studied.Result.Items
                .Where(item => item is { Result: not null, IsTrusted: false })
                .Select(item => $"{item.Title}: {item.Result!.Paragraphs[0].In(client)}"));
            json.WriteString("report", Bytes(StudyReport.Of(studied, client).Write));
        });

    private void Result(LocalResult result) => Result(
        stream => ResultJson.Write(stream, result, top: null, withItems: false),
        ResultText.Of(result, top: null, client),
        result.Paragraphs,
        json =>
        {
            var (count, numbers) = (result.Items.Count, LocalTables.Numbers);
            var (pairs, findings, moved) = (new Edge[count], new int[count], new int[count]);
            int[] floors = new int[count];
            double[][] columns = Array.ConvertAll(numbers, _ => new double[count]);
            foreach (var (item, each) in result.Items.Index())
            {
                (pairs[item], findings[item], moved[item]) = (each.Nodes, (int)each.Finding, each.HasMoved ? 1 : 0);
                floors[item] = (each.IsBeyondAll ? 1 : 0) + (each.IsFloor ? 2 : 0);
                for (int column = 0; column < numbers.Length; column++)
                    columns[column][item] = numbers[column].Value(each);
            }

            if (result.Facts.Sets is null)
                Channel.Pack(json, "pairs", ClientNumbers.ForClient(network!, pairs));
            else
                json.WriteStrings("sets", result.Items.Select(each => each.A));
            Channel.Pack<int>(json, "findings", findings);
            Channel.Pack<int>(json, "moved", moved);
            Channel.Pack<int>(json, "floors", floors);
            json.WriteObject("columns", () =>
            {
                foreach (var (number, values) in numbers.Zip(columns))
                    Channel.Pack<double>(json, number.Key, values);
            });
            json.WriteString("report", Bytes(LocalReport.Of(result, client).Write));
        });

    private static void WriteNetwork(Utf8JsonWriter json, Graph graph)
    {
        ClientNumbers? own = ClientNumbers.Of(graph);
        json.WriteString("kind", graph.Kind.Name());
        json.WriteNumber("left", own?.Left ?? graph.LeftCount);
        json.WriteString("column", graph.Weighting?.Column);
        json.WriteBoolean("counts", graph.HasCounts);
        Channel.Pack<int>(json, "rows", own?.Rows ?? [.. Enumerable.Range(0, graph.EdgeCount)]);
        if (own is not null)
            return;
        json.WriteStrings("labels", graph.Labels);
        json.WriteObject("edgeAttributes", () =>
        {
            foreach (var (name, values) in graph.EdgeAttributes)
                json.WriteStrings(name, values!);
        });
    }

    private static byte[] Bytes(Action<Stream> write)
    {
        using var bytes = new MemoryStream();
        write(bytes);
        return bytes.ToArray();
    }

    private static void WriteSummary(Utf8JsonWriter json, Action<Stream>? summary)
    {
        if (summary is null)
            return;

        // JSON has line ends only between its values.
        byte[] written = Bytes(summary);
        written.AsSpan().Replace((byte)'\n', (byte)' ');
        written.AsSpan().Replace((byte)'\r', (byte)' ');
        json.WritePropertyName("summary");
        json.WriteRawValue(written, skipInputValidation: true);
    }

    private void Result(
        Action<Stream> summary, IEnumerable<string> lines, IEnumerable<Message> conclusion,
        Action<Utf8JsonWriter> more) =>
        End("result", json =>
        {
            WriteSummary(json, summary);
            json.WriteString("text", string.Join('\n', lines.Select(line => PlainText.Escape(line))));
            json.WriteStrings("conclusion", conclusion.Select(paragraph => paragraph.In(client)));
            more(json);
        });

    private void End(string type, Action<Utf8JsonWriter> members) => channel.Send(type, isLast: true, members: json =>
    {
        members(json);
        json.WriteBoolean("stays", Stays);
    });
}
