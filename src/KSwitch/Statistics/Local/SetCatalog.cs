using KSwitch.Messages;
using KSwitch.Statistics.Weighted;
using Sets =
    System.Collections.Generic.IReadOnlyDictionary<string, System.Collections.Generic.IReadOnlyList<string>>;

namespace KSwitch.Statistics.Local;

/// <summary>Every built-in statistic of sets of nodes.</summary>
internal static class SetCatalog
{
    public const string Default = "edges";

    public static (string Name, string Meaning, Func<Graph, NodeSets, string, SetMeasure> Bind)[] Entries { get; } =
    [
        (Default, "edges among the set's members", (_, sets, _) => InnerEdges.Count(sets)),
        ("largest-component", "members in the largest piece that those edges make",
            (_, sets, _) => InnerEdges.LargestComponent(sets)),
        ("proximity:SET", "mean steps from a member to the nearest member of SET", Proximity.Bind),
    ];

    /// <summary>Checks a name, and gives what makes its statistic for some sets.</summary>
    public static Func<Sets, LocalStatistic> Parse(string name)
    {
        string stem = StatisticEntry.StemOf(name);
        var bind = Array.Find(Entries, each => each.Name == (name == stem ? name : $"{stem}SET")).Bind
            ?? throw new KSwitchException($"There is no observable {Quote.Of(name)} of sets. Choose from "
                + $"{string.Join(", ", Entries.Select(each => each.Name))}.");
        SetMeasure Bind(Graph starter, Sets sets)
        {
            SetMeasure bound = bind(starter, NodeSets.In(starter, sets), name[stem.Length..]);
            Message[] cautions =
                [.. bound.Sets.Cautions, .. bound.Measure.Cautions, .. IgnoredWeights.Caution(starter, [name])];
            return bound with { Measure = bound.Measure with { Cautions = cautions } };
        }

        return sets => sets.Count == 0 ? throw new KSwitchException("There are no sets to test. Give at least one.")
            : sets.FirstOrDefault(set => set.Value.Count == 0).Key is { } empty
                ? throw new KSwitchException($"The set {Quote.Of(empty)} is empty. Give it members, or leave it out.")
            : new(name, isOfPairs: false) { BindSets = starter => Bind(starter, sets) };
    }
}
