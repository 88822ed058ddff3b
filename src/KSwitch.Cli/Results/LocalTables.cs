using KSwitch.Cli.Terminals;
using KSwitch.Messages;

namespace KSwitch.Cli.Results;

/// <summary>The columns of a test of each pair or node.</summary>
internal static class LocalTables
{
    /// <summary>The numbers of an item, under their keys in JSON and their columns in CSV.</summary>
    public static readonly (string Key, Func<LocalEstimate, double> Value)[] Numbers =
    [
        ("observed", each => each.Observed),
        ("mean", each => each.Mean),
        ("sd", each => each.Sd),
        ("mcse", each => each.Mcse),
        ("ess", each => each.Ess),
        ("z", each => each.Z),
        ("pLower", each => each.PLower),
        ("pUpper", each => each.PUpper),
        ("p", each => each.P),
        ("pFamily", each => each.PFamily),
        ("q", each => each.Q),
    ];

    /// <summary>What names an item. Both sides of a bipartite graph may have a label.</summary>
    public static (string Key, Func<LocalEstimate, string> Value)[] Names(LocalResult result) => result.Facts switch
    {
        { IsOfPairs: true } => [("a", each => each.A), ("b", each => each.B!)],
        { LeftCount: > 0 and var left } =>
            [("node", each => each.A), ("side", each => each.Nodes.Source < left ? "left" : "right")],
        _ => [(result.Noun, each => each.A)],
    };

    public static ResultTable Of(LocalResult result, IEnumerable<LocalEstimate> shown) =>
        result.HasNull() ? Whole(result, shown) : Whole(result, shown).Observed;

    public static string Finding(LocalEstimate item) => item.HasMoved ? Wording.Lower(item.Finding) : "untested";

    public static string Summary(LocalResult result) => $"{result.Facts.Name} of "
        + Quote.Count(result.Items.Count, result.Noun)
        + (result.Samples > 0 ? $", in {Quote.Count(result.Samples, "sample")}" : "");

    private static ResultTable Whole(LocalResult result, IEnumerable<LocalEstimate> shown) => ResultTable.Of(shown,
    [
        (result.Noun, each => each.Name(result.Facts.IsOrdered)),
        ("finding", Finding),
        .. Names(result).Where(name => name.Key == "side"),
        ("observed", each => Digits.Value(each.Observed, 3)),
        ("null mean", each => Digits.Beside(each.Mean, each.Sd, 2)),
        ("sd", each => Digits.Beside(each.Sd, each.Sd, 2)),
        ("z", each => Digits.Rounded(each.Z, Math.Abs(each.Z) < 100 ? 1 : 0)),
        ("adjusted p", each => Digits.Chance(each.PFamily, each.IsFloor)),
        ("q", each => Digits.Chance(each.Q)),
    ]) with
    { Spare = result.Criterion.ByFalseDiscoveries ? ["z", "adjusted p", "sd"] : ["z", "q", "sd"] };
}
