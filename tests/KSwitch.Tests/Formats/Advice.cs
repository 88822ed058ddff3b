using KSwitch.Messages;

namespace KSwitch.Tests;

/// <summary>Follows the options that a message offers, as a user would.</summary>
internal static class Advice
{
    /// <summary>Each option with a value that the message names, added to those that were given.</summary>
    public static IEnumerable<(string Flag, ReadOptions Options)> Offers(Message advice, ReadOptions options) =>
        from part in advice.Parts
        where part is { Kind: PartKind.Setting, Value: not null }
        let changed = With(options, part.Text, part.Value!)
        where changed is not null
        select ($"{part.Text} {part.Value}", changed);

    /// <summary>
    /// Asserts that each offer of a refusal can be typed, and gets past it without leading back to it; and that if the
    /// refusal offers nothing but options, one of them leads to a graph.
    /// </summary>
    public static void AssertWorks(Message refusal, ReadOptions options, Func<ReadOptions, Graph> read)
    {
        bool Leads(Message advice, ReadOptions given, Message[] seen) => Offers(advice, given).Select(offer =>
        {
            Assert.DoesNotMatch(@" $|[ ,],|,$", offer.Flag);
            try
            {
                return read(offer.Options).Edges.Count > 0;
            }
            catch (KSwitchException next)
            {
                Assert.False(seen.Contains(next.Advice), $"{offer.Flag} leads back to: {next.Message}");
                return Leads(next.Advice, offer.Options, [.. seen, next.Advice]);
            }
        }).ToList().Contains(true);

        Assert.True(
            Leads(refusal, options, [refusal]) || !Offers(refusal, options).Any() || AsksForAnEdit(refusal),
            $"No option helps: {refusal}");
    }

    private static bool AsksForAnEdit(Message refusal) =>
        ((string[])["Mend", "Complete", "Put ", "Write", "Leave one row", "leave one row", "Round", "Check"])
        .Any(refusal.ToString().Contains);

    /// <summary>Null for an option that is not about reading, or is given already and so is to be left out.</summary>
    private static ReadOptions? With(ReadOptions options, string flag, string value) => (flag, value.Split(',')) switch
    {
        ("columns", [var source, var target]) => options with { Columns = (source, target) },
        ("input-format", _) => options with { Format = value },
        ("header", _) => options with { HasHeader = value == "yes" },
        ("row-labels", _) => options with { HasRowLabels = value == "yes" },
        ("zeros", _) => options with { KeepsZeros = value == "keep" },
        ("skip", var names) => options with { Skip = names },
        ("kind", _) => options with { Kind = Enum.Parse<GraphKind>(value, ignoreCase: true) },
        ("weights", _) => options with { Weights = value, Counts = null },
        ("counts", _) => options with { Counts = value, Weights = null },
        ("allow", ["multi-edges"]) => options with { Allow = options.Allow ^ Allow.MultiEdges },
        _ => null,
    };
}
