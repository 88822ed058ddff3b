namespace KSwitch.Statistics;

/// <summary>Gives the numbers that a statistic stands for on one starter.</summary>
internal delegate IEnumerable<Observable> StatisticBinder(Graph starter);

/// <summary>A line of the <see cref="StatisticCatalog"/>.</summary>
/// <param name="Name">A name, or a pattern with its argument in capitals, such as <c>modularity:ATTR</c>.</param>
/// <param name="Meaning">One line for help and <c>kswitch list</c>.</param>
/// <param name="Kinds">The graphs that it is defined on.</param>
/// <param name="Define">Checks the argument, which is empty for a plain name.</param>
internal sealed record StatisticEntry(
    string Name, string Meaning, IReadOnlyList<GraphKind> Kinds, Func<string, StatisticBinder> Define)
{
    /// <summary>Whether it gives integers, which <c>--keep</c> takes too.</summary>
    public bool IsCount { get; init; }

    /// <summary>Whether it needs a graph with weights or counts.</summary>
    public bool ReadsWeights { get; init; }

    /// <inheritdoc cref="Observable.ReadsNodes"/>
    public bool ReadsNodes =>
        Name.EndsWith(":ATTR", StringComparison.Ordinal) || Name.EndsWith("overlap", StringComparison.Ordinal);

    /// <summary>Whether it is a count that the graph's shape alone decides.</summary>
    public bool CountsShape => IsCount && !ReadsNodes;

    /// <summary>The name up to and including its colon.</summary>
    public string Stem => StemOf(Name);

    public static string StemOf(string name) => name.IndexOf(':') is var colon and >= 0 ? name[..(colon + 1)] : name;
}
