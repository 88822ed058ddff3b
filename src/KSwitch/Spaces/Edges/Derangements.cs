using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges;

/// <summary>A lottery of ways to permute heads, each reduced to the edges that it moves.</summary>
/// <remarks>
/// An edge that keeps its head stays where it is, so drawing it changes nothing. A permutation of k edges that moves j
/// of them is therefore the same trial as that derangement of j uniformly drawn edges, and only those are drawn.
/// Every lottery here holds each derangement as often as its inverse, which is what makes a switch symmetric.
/// </remarks>
internal sealed class Derangements
{
    public const int LargestTabled = 6;

    private readonly int[][]? tickets;

    private Derangements(int largest, int[][]? tickets)
    {
        Largest = largest;
        this.tickets = tickets;
    }

    public int Largest { get; }

    public string Signature => $"{Largest},{tickets?.Length}";

    /// <summary>The paper's: all k! permutations, the identity included.</summary>
    public static Derangements OfPaper(int k) =>
        new(k, k > LargestTabled ? null : [.. Permutations(k).Select(order => order[..Reduce(order, new int[k])])]);

    /// <summary>
    /// Each size about equally often, and no identity but a rare one, which keeps the walk from being periodic.
    /// </summary>
    public static Derangements OfSizes(int smallest, int largest)
    {
        const int TicketsPerSize = 256;
        List<int[]> tickets = [.. Enumerable.Repeat<int[]>([], TicketsPerSize / 16)];
        for (int size = smallest; size <= largest; size++)
        {
            int[][] all = [.. Permutations(size).Where(order => order.Index().All(place => place.Index != place.Item))];
            for (int copies = Math.Max(1, TicketsPerSize / all.Length); copies > 0; copies--)
                tickets.AddRange(all);
        }

        return new(largest, [.. tickets]);
    }

    /// <summary>Edge i is to take the head of edge result[i]. Empty for the identity.</summary>
    /// <param name="rng">The chain's generator.</param>
    /// <param name="buffer">Room for twice <see cref="Largest"/> numbers.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Draw(ref Rng rng, int[] buffer) =>
        tickets is null ? Shuffle(ref rng, buffer) : tickets[rng.Below(tickets.Length)];

    private static IEnumerable<int[]> Permutations(int size) => size == 0
        ? [[]]
        : Permutations(size - 1).SelectMany(rest => Enumerable.Range(0, size)
            .Select(place => (int[])[.. rest[..place], size - 1, .. rest[place..]]));

    /// <summary>Drops the fixed points, renumbers the rest in place, and returns how many are left.</summary>
    private static int Reduce(Span<int> order, Span<int> renumbered)
    {
        int moved = 0;
        for (int i = 0; i < order.Length; i++)
        {
            if (order[i] == i)
                continue;
            renumbered[i] = moved;
            order[moved++] = order[i];
        }

        foreach (ref int place in order[..moved])
            place = renumbered[place];
        return moved;
    }

    private Span<int> Shuffle(ref Rng rng, int[] buffer)
    {
        var order = buffer.AsSpan(0, Largest);
        for (int i = 0; i < order.Length; i++)
            order[i] = i;
        rng.Shuffle(order);
        return order[..Reduce(order, buffer.AsSpan(Largest))];
    }
}
