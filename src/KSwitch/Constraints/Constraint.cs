using System.Globalization;
using KSwitch.Constraints;

namespace KSwitch;

/// <summary>What, besides the degrees, every graph of a null model shares with the starter. Immutable.</summary>
public sealed class Constraint
{
    private readonly Func<Graph, IEnumerable<Rule>> bind;

    internal Constraint(string name, Func<Graph, IEnumerable<Rule>> bind)
    {
        Name = name;
        this.bind = bind;
    }

    /// <summary>The number of triangles: the paper's C3.</summary>
    public static Constraint Triangles { get; } = Keep(Statistic.Triangles);

    /// <summary>The number of directed 3-cycles: the paper's C1.</summary>
    public static Constraint Cycles3 { get; } = Keep(Statistic.Cycles3);

    /// <summary>The sizes of the weak components, not just their number: the paper's C4.</summary>
    public static Constraint Components { get; } = Parse("components");

    /// <summary>The graph stays (weakly) connected.</summary>
    public static Constraint Connected { get; } = Parse("connected");

    /// <summary>The graph stays free of directed cycles.</summary>
    public static Constraint Acyclic { get; } = Parse("acyclic");

    /// <summary>The edge count for each pair of end degrees. If directed, see <see cref="Parse(string)"/>.</summary>
    public static Constraint JointDegrees { get; } = Parse("joint-degrees");

    /// <summary>Each node's number of mutual links.</summary>
    public static Constraint MutualDegrees { get; } = Parse("mutual-degrees");

    /// <summary>Each node's number of triangles.</summary>
    public static Constraint NodeTriangles { get; } = Parse("node-triangles");

    /// <summary>The links of a graph with weights or counts, so that only those move.</summary>
    public static Constraint Links { get; } = Parse("links");

    /// <summary>The number of links of a graph with counts.</summary>
    public static Constraint Fill { get; } = Parse("fill");

    /// <summary>Each node's number of partners in a graph with counts. Other models always keep it.</summary>
    public static Constraint Degrees { get; } = Parse("degrees");

    /// <summary>The name that <c>--keep</c> takes and results show.</summary>
    public string Name { get; }

    /// <summary>The number of edges for each pair of values of a node attribute.</summary>
    public static Constraint Mixing(string attribute) => Parse($"mixing:{attribute}");

    /// <summary>Each node's degree within each value of an attribute of the edges, or of its neighbours.</summary>
    public static Constraint DegreesBy(string attribute) => Parse($"degrees-by:{attribute}");

    /// <summary>Each node's total weight, out and in, within a share of the starter's, such as 0.05.</summary>
    public static Constraint Strengths(double tolerance) =>
        Parse(string.Create(CultureInfo.InvariantCulture, $"strengths~{100 * tolerance:0.############}%"));

    /// <summary>Keeps an integer statistic within a tolerance of the starter's; a family, in every member.</summary>
    public static Constraint Keep(Statistic statistic, long tolerance = 0)
    {
        ArgumentNullException.ThrowIfNull(statistic);
        ArgumentOutOfRangeException.ThrowIfNegative(tolerance);
        string name = tolerance == 0
            ? statistic.Name
            : string.Create(CultureInfo.InvariantCulture, $"{statistic.Name}~{tolerance}");
        return new(name, starter => KeptCount.Of(starter, statistic, tolerance));
    }

    /// <summary>A condition of your own, which is asked of the whole graph after each switch.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="holds">It must depend on the graph alone, and be safe to call from several threads.</param>
    public static Constraint From(string name, Func<GraphView, bool> holds)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(holds);
        return new(name, starter => [new OwnRule(starter, name, holds)]);
    }

    /// <summary>Pairs of nodes that are never linked.</summary>
    public static Constraint Forbid(IEnumerable<Edge> pairs) => Listing("forbid", [.. pairs], pinned: false);

    /// <summary>Edges that never move.</summary>
    public static Constraint Pin(IEnumerable<Edge> edges) => Listing("pin", [.. edges], pinned: true);

    /// <summary>Any constraint by its name on the command line, as "joint-degrees:out-out" or "triangles~5".</summary>
    /// <exception cref="KSwitchException">There is no such constraint.</exception>
    public static Constraint Parse(string name) => Parse(name, _ => null);

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>As <see cref="Parse(string)"/>, where <paramref name="own"/> finds the user's statistics.</summary>
    internal static Constraint Parse(string name, Func<string, Statistic?> own)
    {
        ArgumentNullException.ThrowIfNull(name);
        return ConstraintCatalog.Parse(name.Trim(), own);
    }

    /// <summary>Takes the starter's values. Refuses a starter that is of the wrong kind or breaks the rule.</summary>
    internal IEnumerable<Rule> Bind(Graph starter) => bind(starter);

    private static Constraint Listing(string name, Edge[] pairs, bool pinned) =>
        new(name, starter => [new ListedPairs(starter, pairs, pinned)]);
}
