using KSwitch.Messages;

namespace KSwitch.Statistics.Weighted;

/// <summary>A name such as modularity may be taken for its weighted form, so a measure of the links says so.</summary>
internal static class IgnoredWeights
{
    /// <param name="starter">The network.</param>
    /// <param name="names">The built-in observables that read no weights. A family is named once.</param>
    public static Message[] Caution(Graph starter, IEnumerable<string> names)
    {
        string[] families = [.. names.GroupBy(StatisticEntry.StemOf)
            .Select(family => family.Count() > 1 ? family.Key.TrimEnd(':') : family.First())];
        return starter.Weighting is not { } weighting || families is [] ? [] :
        [
            $"{Quote.List(families)} {(families.Length == 1 ? "ignores" : "ignore")} the {weighting.Noun}, and "
            + $"{(families.Length == 1 ? "sees" : "see")} only which pairs are linked. {Subcommand.List} has the "
            + $"observables that read them.",
        ];
    }
}
