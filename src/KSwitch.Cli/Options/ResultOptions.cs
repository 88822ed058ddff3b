using System.CommandLine;
using KSwitch.Cli.Output;
using KSwitch.Cli.Terminals;
using KSwitch.Files;

namespace KSwitch.Cli.Options;

/// <summary>The forms that a result is wanted in. A command offers those that it can fill.</summary>
internal sealed class ResultOptions(
    bool hasReport = true, bool hasDraws = true, bool hasItems = false, bool hasNetwork = false) : OptionGroup("Output")
{
    private readonly Option<bool> json = Flag("--json", "Print JSON instead of tables.");
    private readonly Option<string> report = Text("--report", "FILE.html", "Also write one offline page, with plots.");

    private readonly Option<string> figures =
        Text("--figures", "DIR", "Also write each plot of that page as SVG and PNG, and its data as CSV.");

    private readonly Option<string> csv = Text("--csv", "FILE", "Also write every row of the result; - prints it.");
    private readonly Option<string> draws = Text("--draws", "FILE", "Also write the null draws as CSV; - prints them.");

    private readonly Option<string> top = Text(
        "--top", "N", "Show N rows. Default: 20. JSON lists all observables, and up to 10,000 pairs or nodes.");

    private readonly Option<string> network =
        Text("--output", "FILE", "Also write the network of the pairs that are findings.", "-o");

    public override IEnumerable<Option> Options =>
    [
        json,
        .. hasReport ? [report, figures] : Array.Empty<Option>(),
        csv,
        .. hasDraws ? [draws] : Array.Empty<Option>(),
        .. hasItems ? [top] : Array.Empty<Option>(),
        .. hasNetwork ? [network] : Array.Empty<Option>(),
    ];

    /// <summary>The files that these options name.</summary>
    public IEnumerable<string?> Files(ParseResult parsed) =>
        new[] { report, csv, draws, network }.Select(parsed.GetValue);

    /// <summary>Checks every path now, so that a long run does not end in a typing mistake.</summary>
    public ResultOutput Read(ParseResult parsed, Terminal terminal, IEnumerable<string?> inputs)
    {
        var output = new ResultOutput(terminal, parsed.GetValue(json), Open(report), Open(csv), Open(draws))
        {
            Network = Open(network),
            Figures = parsed.GetValue(figures) is { } folder
                ? FigureFolder.Checked(folder, terminal, [.. inputs, .. Files(parsed)])
                : null,
            Top = parsed.GetValue(top) is { } most ? (int)Values.Count(top.Name, most, 0, int.MaxValue) : null,
        };
        Destination[] all = output.Files;
        if (all.Count(each => each.IsStandardOutput) + (output.IsJson ? 1 : 0) > 1)
            throw new KSwitchException("Standard output takes only one of --json, --report -, --csv - and the like.");
        if (all.DistinctBy(each => FilePaths.Resolve(each.Path)).Count() < all.Length)
            throw new KSwitchException("Two of the outputs name the same file. Give each its own.");
        _ = output.NetworkFormat;
        return output;

        Destination? Open(Option<string> option) =>
            parsed.GetValue(option) is { } path ? Destination.Checked(path, terminal, inputs) : null;
    }
}
