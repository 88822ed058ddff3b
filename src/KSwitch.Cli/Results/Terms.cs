namespace KSwitch.Cli.Results;

/// <summary>What the titles of columns, and the words of a verdict, mean.</summary>
internal static class Terms
{
    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["null mean"] = "The mean over the random graphs.",
        ["sd"] = "The standard deviation among them.",
        ["ratio"] = "The network's value over the null mean.",
        ["z"] = "How many standard deviations the network lies from that mean.",
        ["p"] = "The two-sided chance of so extreme a value, were this the only test. With <, no sample was as "
            + "extreme.",
        ["adjusted p"] = "The chance that any of the tests, not just this, is as extreme.",
        ["q"] = "The share of false findings among all that are this strong.",
        ["exact p"] = "Besag and Clifford's: it holds even if the chains have not mixed.",
        ["95% range"] = "The central 95% of the random graphs.",
        ["p lower"] = "The one-sided chance of so low a value; p upper, of so high a one.",
        ["MC error"] = "The standard error of the null mean. More samples shrink it.",
        ["ESS"] = "Effective samples: how many independent ones they are worth.",
        ["R-hat"] = "The spread of all chains over that within one; 1 if they agree.",
        ["coverage"] = "Whether the walk can reach every graph of the model: proven by a theorem, a plateau if results "
            + "stop changing as k rises, or unknown.",
        ["walk"] = "The rule of rewiring: kswitch's default, or k edges at once.",
        ["burn-in"] = "The trials, or attempts to rewire, before the first sample.",
        ["gap"] = "The trials between two samples of a chain.",
        ["acceptance"] = "The share of the trials that changed the graph.",
        ["mixed"] = "Whether that walk's own chains agree with one another.",
        ["explained by"] = "The first null that finds nothing, if no later one does.",
        ["median z"] = "Over the settled runs: standard deviations from the null mean.",
        ["median ratio"] = "Over the same: the network's value over the null mean.",
    };

    /// <summary>Those of these words that have a meaning here.</summary>
    public static IEnumerable<Term> Among(IEnumerable<string> words) =>
        words.Distinct().Where(Meanings.ContainsKey).Select(word => new Term(word, Meanings[word]));
}

internal sealed record Term(string Word, string Meaning);
