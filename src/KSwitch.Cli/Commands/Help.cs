using KSwitch.Cli.Options;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Commands;

/// <summary>The pages of <c>--help</c>. The parser's own have no groups of options, and no examples.</summary>
internal static class Help
{
    private const int Indent = 24;

    public static IEnumerable<string> Of(ToolCommand[] commands) =>
    [
        .. PlainText.Wrap(
            "kswitch: is a feature of your network surprising, given its degrees and further constraints? It draws "
            + "such graphs uniformly, and says how far its answer can be trusted."),
        "",
        "Usage: kswitch COMMAND [options]",
        "",
        .. commands.SelectMany(command => PlainText.Entry(command.Usage, command.Job, indent: 18)),
        "",
        "Examples:",
        .. commands.Where(command => command.Name is "test" or "pairs" or "sample")
            .SelectMany(command => Example(command.Examples.First())),
        "",
        "kswitch COMMAND --help shows a command's options; kswitch --version the version.",
        "Exit codes: 0 done; 2 bad input or usage; 3 stopped early, or could not settle.",
    ];

    public static IEnumerable<string> Of(ToolCommand command) =>
    [
        .. PlainText.Wrap(command.Job),
        "",
        $"Usage: kswitch {command.Usage} [options]",
        .. command.Usage.EndsWith("FILE", StringComparison.Ordinal)
            ? ["FILE is an edge table, a matrix, GML, GraphML and so on; - is standard input."]
            : Array.Empty<string>(),
        "",
        "Examples:",
        .. command.Examples.SelectMany(Example),
        .. command.Options.SelectMany(Group),
    ];

    private static IEnumerable<string> Group(OptionGroup group) =>
    [
        "",
        $"{group.Title}:",
        .. group.Options.SelectMany(option => PlainText.Entry(
            $"{string.Join(", ", [.. option.Aliases, option.Name])} {option.HelpName}",
            option.Description ?? "",
            Indent)),
    ];

    private static IEnumerable<string> Example((string Aim, string Arguments) example) =>
        [$"  # {example.Aim}", $"  kswitch {example.Arguments}"];
}
