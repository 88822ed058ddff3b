using KSwitch.Graphs;

namespace KSwitch.Switching;

/// <summary>Deals nodes uniformly within their decks.</summary>
internal static class NodeDealing
{
    /// <summary>
    /// Gives each node another of its deck, or itself. It takes Fisher and Yates's steps in each deck.
    /// </summary>
    public static void Deal(this Decks decks, Span<int> dealt, ref Rng rng)
    {
        foreach (int[] deck in decks.Members)
        {
            dealt[deck[0]] = deck[0];
            for (int last = 1; last < deck.Length; last++)
            {
                int other = deck[rng.Below(last + 1)];
                dealt[deck[last]] = dealt[other];
                dealt[other] = deck[last];
            }
        }
    }
}
