using KSwitch.Cli.Drawing;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Report;

/// <summary>The users' labels beside a chart. They are whole, short of a length that no name has.</summary>
internal static class Labels
{
    private const int Longest = 150;

    public static string Of(string label) => PlainText.Escape(label) is var shown && shown.Length > Longest
        ? $"{string.Concat(shown.EnumerateRunes().Take(Longest - 1))}…"
        : shown;

    public static double Room(IEnumerable<string> labels) => 8 + labels.Max(label => Canvas.WidthOf(Of(label)));
}
