using KSwitch.Messages;

namespace KSwitch.Graphs.Metrics;

/// <summary>
/// The distances between places, which are a graph's nodes, or in a bipartite one its right nodes from 0. Immutable.
/// </summary>
internal abstract class Metric
{
    public abstract int Count { get; }

    /// <summary>The greatest distance between two places.</summary>
    public virtual double Greatest => Enumerable.Range(0, Count)
        .SelectMany(place => Enumerable.Range(0, place + 1), Between).Max();

    /// <summary>The numbers that define it, for a checkpoint's identity.</summary>
    public abstract IEnumerable<double> Numbers { get; }

    /// <summary>Those of a graph, for something that reads them.</summary>
    public static Metric Of(Graph graph, string reader) => graph.Metric ?? throw new KSwitchException(
        $"'{reader}' needs distances. Give a matrix, coordinates or a tree with {Setting.Distances.Taking("FILE")}.");

    public abstract double Between(int one, int other);

    /// <summary>
    /// The places in an order in which neighbours are mostly near: halved again and again between poles.
    /// </summary>
    public int[] Tour()
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        Halve(order, new double[Count], before: 0);
        return order;
    }

    private void Halve(Span<int> places, Span<double> keys, int before)
    {
        if (places.Length < 2)
            return;
        int one = Farthest(places, before), other = Farthest(places, one), half = places.Length / 2;
        for (int i = 0; i < places.Length; i++)
            keys[i] = Between(places[i], other) - Between(places[i], one);
        keys[..places.Length].Sort(places);
        Halve(places[..half], keys, before);
        Halve(places[half..], keys, places[half - 1]);
    }

    private int Farthest(ReadOnlySpan<int> places, int from)
    {
        var (best, most) = (places[0], -1.0);
        foreach (int place in places)
        {
            if (Between(from, place) is var distance && distance > most)
                (best, most) = (place, distance);
        }

        return best;
    }
}
