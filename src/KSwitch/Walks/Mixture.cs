namespace KSwitch.Walks;

/// <summary>What a move asks of a kernel, and brings to it.</summary>
/// <param name="Move">The move.</param>
/// <param name="Share">Its share of the blocks. Shares and blocks affect speed alone: any are exact.</param>
internal sealed record Offer(Move Move, int Share)
{
    /// <summary>The most edges that it switches by the paper's proposal; null if it has no such setting.</summary>
    public int? K { get; init; }

    /// <summary>Whether, with the moves before it, it is known to reach every graph of the model.</summary>
    public bool ReachesAll { get; init; }

    /// <summary>Whether each trial owes nothing to the last, so that there is no burn-in and no gap.</summary>
    public bool IsIndependent { get; init; }

    /// <summary>Whether half a sweep of it tries every unit, where independent picks would miss over a third.</summary>
    public bool TriesEveryUnit { get; init; }

    /// <summary>A power of two. It exceeds 1 if the move first reads the whole graph, and must repay that.</summary>
    public int ShortestBlock { get; init; } = 1;

    /// <summary>Whether it needs that block even where the space would have shorter ones.</summary>
    public bool InsistsOnBlock { get; init; }

    /// <summary>It is tuned as if the burn-in were shorter by this factor.</summary>
    public int TuningDivisor { get; init; } = 1;
}

/// <summary>The offers for one kernel, while the moves make them.</summary>
internal sealed class Mixture
{
    /// <summary>The share of a move that does the mixing, and of one that serves a part of the graph.</summary>
    public const int Main = 256, Part = Main / 2;

    public List<Offer> Offers { get; } = [];

    public List<Shuffle> Shuffles { get; } = [];

    public void Add(Offer offer) => Offers.Add(offer);

    /// <summary>The move of this kind that has been offered, if any.</summary>
    public T? Find<T>()
        where T : class => Offers.Select(offer => offer.Move).OfType<T>().FirstOrDefault();

    /// <summary>Changes the offers of one kind of move, for another that takes over some of its work.</summary>
    public void Amend<T>(Func<Offer, Offer> amend)
    {
        for (int i = 0; i < Offers.Count; i++)
            Offers[i] = Offers[i].Move is T ? amend(Offers[i]) : Offers[i];
    }
}
