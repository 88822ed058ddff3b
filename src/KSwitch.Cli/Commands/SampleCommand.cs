using System.CommandLine;
using KSwitch.Cli.Options;
using KSwitch.Cli.Output;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Formats;
using KSwitch.Formats.Degrees;
using KSwitch.Messages;
using KSwitch.Studies;

namespace KSwitch.Cli.Commands;

internal sealed class SampleCommand() : ToolCommand("sample", "FILE", "Write random graphs from the null model.")
{
    private readonly SampleOptions own = new();
    private readonly RequestOptions options = new(Verb.Sample);

    public override IEnumerable<OptionGroup> Options => [own, .. options.Groups()];

    public override IEnumerable<(string, string)> Examples =>
    [
        ("100 connected graphs, a file each", "sample net.gml --keep connected --samples 100 -o null/"),
        ("A graph a line, for a script to read", "sample net.csv --samples 1e3 --format jsonl"),
        ("No network, only degrees", "sample --degrees degrees.txt -o random.graphml"),
    ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        string? degrees = parsed.GetValue(own.Degrees);
        if (degrees is not null && parsed.GetValue(Operands) is [_, ..])
            throw new KSwitchException("Give either a network's file or --degrees, not both.");
        string path = degrees ?? OneFile(parsed);
        Request request = options.Read(parsed, terminal, path);
        if (degrees is not null)
            request = request with { Network = FromDegrees(degrees, request) };
        using var progress = new ProgressBar(terminal, seedIsDrawn: request.Run.Seed is null);
        var samples = (Answer.Samples)RequestRunner.For(terminal, progress).Run(request);

        var (graph, count) = (samples.Model.Starter, samples.Count);
        string? target = parsed.GetValue(own.Output) is var named and not "-" ? named : null;
        bool isFolder = target is not null && SampleFolder.IsNamedBy(target);
        var format = FormatOf(parsed, graph, target, isFolder, count);
        string?[] inputs = options.Files(path, parsed);
        var output = new SampleOutput(terminal, progress, format, count, request.Run);
        output.Rehearse(graph);
        var summary = isFolder
            ? output.ToFolder(SampleFolder.Checked(target!, format, count, inputs), samples.Into)
            : output.ToStream(Destination.Checked(target ?? "-", terminal, inputs), samples.Into);

        progress.Finish(summary.Seed);
        foreach (Message paragraph in summary.Conclusion.Except(
            [.. graph.Provenance.Assumptions, .. progress.Warnings]))
            terminal.Tell(Flags.Of(paragraph));
        if (target is not null && parsed.GetValue(own.Json))
            ResultJson.Write(terminal.Output, samples.Model.Header(path, terminal.CommandLine, summary.Seed), summary);
        return summary.FellShort ? ExitCode.FellShort : ExitCode.Done;
    }

    /// <summary>A starter that is built from a file of degrees.</summary>
    private static NetworkSource FromDegrees(string path, Request request)
    {
        ReadOptions reading = request.Network.Options;
        if ((reading.Nodes ?? reading.Format) is not null || reading.Columns is not null)
            throw new KSwitchException("--nodes, --columns and --input-format are for a network, not for --degrees.");
        if (reading.WeightColumn is not null)
            throw new KSwitchException("A list of degrees has no weights or counts. Give a network instead.");
        bool isConnected = request.Model.Keep.Any(each => each.Name == Constraint.Connected.Name);
        return request.Network with { Read = given => DegreeFile.Read(path, given, isConnected) };
    }

    private FileFormat FormatOf(ParseResult parsed, Graph graph, string? target, bool isFolder, int count)
    {
        string? name = parsed.GetValue(own.Format);
        bool isJsonLines = target is null && parsed.GetValue(own.Json);
        bool isSeveral = count > 1 && !isFolder;
        bool isImplied = target is not null && FileFormat.OfPath(target) is not null;
        if (isJsonLines || (isSeveral && !isImplied) || (!isFolder && Path.GetExtension(target) == ".json"))
            name ??= "jsonl";
        var format = FileFormat.ForOutput(graph, isFolder ? null : target, name);
        if (isJsonLines && format.Name != "jsonl")
            throw new KSwitchException($"--json prints jsonl, not {format.Name}. Add -o, or leave one of them out.");
        if (isSeveral && !format.HoldsSeveral)
        {
            throw new KSwitchException(
                $"The {format.Name} format holds one graph, and {Digits.Count(count)} were asked for. "
                + "Write a file each with -o DIR/, or a graph a line with --format jsonl.");
        }

        return format;
    }
}
