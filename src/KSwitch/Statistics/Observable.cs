using KSwitch.Messages;

namespace KSwitch.Statistics;

/// <summary>One number of a graph, bound to a starter. Its functions are called from several threads at once.</summary>
internal sealed record Observable
{
    private Observable(string name, Func<GraphView, double> value)
    {
        Name = name;
        Value = value;
    }

    public string Name { get; }

    /// <summary>The value; NaN where it is undefined.</summary>
    public Func<GraphView, double> Value { get; }

    /// <summary>The unrounded value of an integer observable. Only these can be kept.</summary>
    public Func<GraphView, long>? Count { get; private init; }

    /// <summary>
    /// What linking two distinct nodes, which are not linked yet, would add to <see cref="Count"/>. It is called in the
    /// middle of a switch, so it reads only the view's neighbours. Null if the count has no such update.
    /// </summary>
    public Func<GraphView, int, int, long>? Change { get; private init; }

    /// <summary>What defines it, where its name does not: two observables of one name must agree on this.</summary>
    public object? Origin { get; init; }

    /// <summary>Whether it is the user's code, of which nothing is known.</summary>
    public bool IsUsersOwn => Origin is Delegate;

    /// <summary>Whether it is known to stay the same when nodes of equal degrees exchange their labels.</summary>
    public bool IgnoresLabels { get; init; }

    /// <summary>Whether it is built in, and reads weights.</summary>
    public bool ReadsWeights { get; init; }

    /// <summary>
    /// Whether it is built in, and reads what a shuffle deals: labels, attributes, sets or distances.
    /// </summary>
    public bool ReadsNodes { get; init; }

    /// <summary>Whether it grows without bound as a weight shrinks.</summary>
    public bool InvertsWeights { get; init; }

    /// <summary>What earlier releases meant by its name. A run that one of those began goes on with that.</summary>
    public Observable? Former { get; init; }

    /// <summary>What the user should know before reading it on this starter, a sentence each.</summary>
    public Func<IEnumerable<Message>> Cautions { get; init; } = () => [];

    public static Observable Real(string name, Func<GraphView, double> value) => new(name, value);

    public static Observable Integer(
        string name, Func<GraphView, long> count, Func<GraphView, int, int, long>? change = null) =>
        new(name, graph => count(graph)) { Count = count, Change = change };

    /// <summary>The same number, of a graph that is made from the one that is shown.</summary>
    public Observable Of(string name, Func<GraphView, GraphView> made) =>
        (Count is { } count ? Integer(name, graph => count(made(graph))) : Real(name, graph => Value(made(graph)))) with
        {
            ReadsNodes = ReadsNodes,
            Cautions = Cautions,
        };

    /// <summary>The network's value for every graph, where only rounding or a search could give another.</summary>
    public Observable FixedAt(Graph starter)
    {
        Lazy<double> value = new(() => Value(new(starter)));
        Lazy<long> count = new(() => Count!(new(starter)));
        return (Count is null ? Real(Name, _ => value.Value) : Integer(Name, _ => count.Value)) with
        {
            ReadsWeights = ReadsWeights,
        };
    }
}
