namespace KSwitch;

/// <summary>Which pairs or nodes to test, and by what rule. Choose them without a look at their values.</summary>
public sealed record LocalOptions
{
    /// <summary>
    /// Only the nodes of at least this degree, in and out, or their pairs. With counts, of this total.
    /// </summary>
    public long MinDegree { get; init; }

    /// <summary>Only these nodes, or the pairs among them.</summary>
    public IReadOnlyList<int>? Nodes { get; init; }

    /// <summary>Only these pairs.</summary>
    public IReadOnlyList<Edge>? Pairs { get; init; }

    /// <summary>Whether findings go by the false discovery rate, and not by the chance of any false one.</summary>
    public bool ByFalseDiscoveries { get; init; }
}
