using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Inference;

/// <summary>Says that a null model packs its triangles into cliques, which explains most of its findings.</summary>
internal static class CliqueWording
{
    private const int MostSizes = 8;

    /// <summary>For a run whose samples can be taken for the null's.</summary>
    public static Message OfNull(Condensation found)
    {
        string usual = found.Chains.CountBy(Sizes).OrderByDescending(each => each.Value)
            .ThenBy(each => each.Key, StringComparer.Ordinal).First().Key;
        return $"This null condenses: random graphs of this model put most of their triangles in cliques that lack few "
            + $"edges or none, such as of {usual} nodes; your network's largest has {found.NetworksLargest}. "
            + $"Findings may reflect no more than that. {Setting.Keep.To("node-triangles")} leaves the triangles "
            + $"with their nodes, and settles on small networks.";
    }

    /// <summary>For one that has not settled: where the chains are, which need not be where the null is.</summary>
    public static Message OfChains(Condensation found, IEnumerable<Estimate> estimates)
    {
        var largest = found.Chains.Select(sizes => sizes[0]);
        string[] outside = [.. estimates.Where(each => each is { IsTested: true, IsBeyondAll: true }).Select(Range)];
        return "Every chain has put most of its triangles in cliques that lack few edges or none. The largest have "
            + $"{Span(largest.Min(), largest.Max(), 0)} nodes, and your network's has {found.NetworksLargest}. Other "
            + "cliques may be likelier than those found."
            + (outside is [] ? "" : $" The network lies outside all samples so far in {FindingList.Names(outside)}.");
    }

    private static string Range(Estimate estimate)
    {
        var means = estimate.Draws.Where(chain => chain.Count > 0).Select(chain => chain.Average());
        return $"{estimate.Name} ({estimate.ObservedText}, where the chains' means are "
            + $"{Span(means.Min(), means.Max(), estimate.Sd)})";
    }

    private static string Span(double low, double high, double scale) =>
        string.Join(" to ", new[] { Digits.Beside(low, scale, 2), Digits.Beside(high, scale, 2) }.Distinct());

    private static string Sizes(int[] sizes) => sizes switch
    {
        [var only] => $"{only}",
        { Length: > MostSizes } => $"{string.Join(", ", sizes[..MostSizes])} and fewer",
        _ => $"{string.Join(", ", sizes[..^1])} and {sizes[^1]}",
    };
}
