using System.Collections;
using System.Globalization;
using KSwitch.Graphs;
using KSwitch.Inference;
using KSwitch.Inference.Local;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch;

/// <summary>Each pair or node beside its null distribution, and how far that can be trusted. Immutable.</summary>
public sealed partial class LocalResult
{
    private readonly LocalTable table;
    private readonly Survey first;

    /// <param name="chains">The verdict on the chains, by what was watched.</param>
    /// <param name="surveys">Each shard's sums.</param>
    /// <param name="missing">A sentence on the shards that are missing, if any are.</param>
    internal LocalResult(TestResult chains, Survey[] surveys, string? missing = null)
    {
        bool isFull = missing is null && surveys.All(survey => survey.Progress.IsFull);
        (Chains, first) = (chains, surveys[0]);
        table = new(surveys, isFull && chains.Status == Status.Settled, chains.Criterion.Alpha);
        Stopped = missing is not null || !surveys.All(survey => survey.Progress.IsDone);
        bool isEnough = isFull && table.Counts.Slow == 0 && table.Worth >= Convergence.LeastEss;
        Status = chains.Status == Status.Settled && !isEnough ? Status.Unsettled : chains.Status;
        FellShort = chains.FellShort || (Stopped && Status != Status.Settled);
        Items = new Rows(table, null);
        Findings = new Rows(table, [.. table.Found.OrderByDescending(table.StrengthOf)]);
        var wording = new LocalWording(this, table, isFull);
        Message[] findings = [.. wording.Findings()];
        (Message[] verdict, NextStep) = wording.Verdict(missing);
        (Paragraphs, FindingCount) = ([.. verdict, .. findings], findings.Length);
    }

    /// <summary>Whether the chains settled, and every item that moved has mixed. Read this first.</summary>
    public Status Status { get; }

    /// <inheritdoc cref="TestResult.Stopped"/>
    public bool Stopped { get; }

    /// <inheritdoc cref="TestResult.Coverage"/>
    public Coverage Coverage => Chains.Coverage;

    /// <inheritdoc cref="TestResult.Seed"/>
    public long Seed => Chains.Seed;

    /// <summary>The graphs that the network was set against.</summary>
    public int Samples => table.Samples;

    /// <summary>
    /// Every pair or node that was asked for, in the order of the nodes. Each is made when it is read.
    /// </summary>
    public IReadOnlyList<LocalEstimate> Items { get; }

    /// <summary>Those that are high or low, strongest first.</summary>
    public IReadOnlyList<LocalEstimate> Findings { get; }

    /// <inheritdoc cref="TestResult.Conclusion"/>
    public IReadOnlyList<string> Conclusion => field ??= ApiNames.Of(Paragraphs);

    /// <inheritdoc cref="TestResult.Paragraphs"/>
    internal IReadOnlyList<Message> Paragraphs { get; }

    /// <inheritdoc cref="TestResult.NextStep"/>
    internal Message? NextStep { get; }

    internal TestResult Chains { get; }

    internal SurveyFacts Facts => first.Facts;

    internal Criterion Criterion => Chains.Criterion with { ByFalseDiscoveries = Facts.ByFalseDiscoveries };

    /// <inheritdoc cref="TestResult.FindingCount"/>
    internal int FindingCount { get; }

    /// <inheritdoc cref="TestResult.FellShort"/>
    internal bool FellShort { get; }

    internal string Noun => Facts.IsOfPairs ? "pair" : Facts.Sets is null ? "node" : "set";

    /// <summary>The pairs that are findings as a network, with their figures as the attributes of its edges.</summary>
    /// <exception cref="InvalidOperationException">The result is of nodes.</exception>
    public Graph ToGraph()
    {
        if (!Facts.IsOfPairs)
            throw new InvalidOperationException("Only a result of pairs is a network.");
        LocalEstimate[] found = [.. Findings];
        int[] nodes = [.. found.SelectMany(each => new[] { each.Nodes.Source, each.Nodes.Target }).Distinct().Order()];
        bool isAcross = first.Items[0].Source < Facts.LeftCount && first.Items[0].Target >= Facts.LeftCount;
        IReadOnlyList<string?> Column(Func<LocalEstimate, double> value) => new AttributeValues([.. found.Select(each =>
            double.IsFinite(value(each)) ? value(each).ToString(CultureInfo.InvariantCulture) : null)]);
        return new(
            isAcross ? GraphKind.Bipartite : Facts.IsOrdered ? GraphKind.Directed : GraphKind.Undirected,
            Array.ConvertAll(nodes, node => first.Labels[node]),
            isAcross ? nodes.Count(node => node < Facts.LeftCount) : 0,
            Array.ConvertAll(found, each =>
                new Edge(Array.BinarySearch(nodes, each.Nodes.Source), Array.BinarySearch(nodes, each.Nodes.Target))))
        {
            EdgeAttributes = new Dictionary<string, IReadOnlyList<string?>>
            {
                ["finding"] =
                    new AttributeValues([.. found.Select(each => each.Finding == Finding.High ? "high" : "low")]),
                ["observed"] = Column(each => each.Observed),
                ["mean"] = Column(each => each.Mean),
                ["z"] = Column(each => each.Z),
                ["pFamily"] = Column(each => each.PFamily),
                ["q"] = Column(each => each.Q),
            },
        };
    }

    /// <inheritdoc/>
    public override string ToString() => string.Join(Environment.NewLine, Conclusion);

    /// <summary>The findings, and then the rest, each by falling score.</summary>
    internal IEnumerable<LocalEstimate> Strongest(int most)
    {
        HashSet<int> found = [.. table.Found];
        var others = Enumerable.Range(0, table.Count).Where(item => !found.Contains(item))
            .OrderByDescending(table.StrengthOf).Take(Math.Max(0, most - found.Count));
        return Findings.Take(most).Concat(others.Select(item => table[item]));
    }

    /// <summary>Null if the pair was not tested.</summary>
    internal LocalEstimate? Find(int node, int partner) =>
        first.Items.Find(node, partner) is >= 0 and int item ? table[item] : null;

    private sealed class Rows(LocalTable table, int[]? chosen) : IReadOnlyList<LocalEstimate>
    {
        public int Count => chosen?.Length ?? table.Count;

        public LocalEstimate this[int index] =>
            (uint)index < Count ? table[chosen?[index] ?? index] : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<LocalEstimate> GetEnumerator() =>
            Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
