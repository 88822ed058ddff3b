using System.CommandLine;
using KSwitch.Cli.Options;
using KSwitch.Cli.Output;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Formats;
using KSwitch.Messages;
using KSwitch.Runs;

namespace KSwitch.Cli.Commands;

internal sealed class SampleCommand() : ToolCommand("sample", "FILE", "Write random graphs from the null model.")
{
    private readonly SampleOptions own = new();
    private readonly ModelOptions model = new(observes: false);
    private readonly InputOptions input = new();
    private readonly WalkOptions walk = new(isTest: false);

    public override IEnumerable<OptionGroup> Options => [own, model, input, walk];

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
        var options = walk.Read(parsed, terminal);
        var question = model.Read(parsed, terminal);
        var graph = degrees is null
            ? input.Read(path, parsed, terminal)
            : input.Realise(path, question, parsed, terminal);
        var nullModel = question.ModelOf(graph);

        int count = options.Samples ?? 1;
        string? target = parsed.GetValue(own.Output) is var named and not "-" ? named : null;
        bool isFolder = target is not null && SampleFolder.IsNamedBy(target);
        var format = FormatOf(parsed, graph, target, isFolder, count);
        string?[] inputs = [path, input.NodesFile(parsed), .. model.Files(parsed)];

        using var progress = new ProgressBar(terminal, seedIsDrawn: options.Seed is null);
        var output = new SampleOutput(terminal, progress, format, count, options);
        output.Rehearse(graph);
        var summary = isFolder
            ? output.ToFolder(SampleFolder.Checked(target!, format, count, inputs), Sample)
            : output.ToStream(Destination.Checked(target ?? "-", terminal, inputs), Sample);

        progress.Finish(summary.Seed);
        foreach (Message paragraph in summary.Conclusion.Except(graph.ReadAssumptions).Except(progress.Warnings))
            terminal.Tell(Flags.Of(paragraph));
        if (target is not null && parsed.GetValue(own.Json))
            ResultJson.Write(terminal.Output, nullModel.Header(path, terminal.CommandLine, summary.Seed), summary);
        return summary.FellShort ? ExitCode.FellShort : ExitCode.Done;

        SampleSummary Sample(Action<int, Graph> write) =>
            nullModel.SampleInto(count, WalkOptions.Start(options, path, question, progress, terminal), write);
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
