namespace KSwitch.Walks;

/// <summary>How a chain steps: by a mixture of the moves of its space. Immutable, and shared by all chains.</summary>
/// <remarks>
/// Trials are run in blocks of one move, drawn by its share and with no regard to the graph. Each move keeps the
/// uniform distribution, so the mixture does, and it reaches whatever any of its moves does.
/// </remarks>
internal sealed class Kernel
{
    /// <summary>The paper's kernel has no settings but its k, and is never tuned.</summary>
    public const string PapersSignature = "paper";

    /// <summary>
    /// The default kernel mixes in switches of up to this many edges, and a default sweep goes as far.
    /// </summary>
    public const int LargestDefaultK = 6;

    /// <summary>A burn-in or a gap has about this many blocks, so that each sample has seen a mixture.</summary>
    private const int BlocksPerStretch = 16;

    /// <summary>
    /// Raise this whenever a kernel comes to do something else from the same state, though its moves, shares and
    /// blocks are the same. <c>SignatureTests</c> fails until it is raised.
    /// </summary>
    private const int Revision = 6;

    private readonly Offer[] offers;
    private readonly Shuffle[] shuffles;
    private readonly ITuned[] tuned;
    private readonly int shares, shortestBlock, longestBlock;

    public Kernel(Space space, Mixture mixture, bool isPapers = false)
    {
        (Space, IsPapers, shuffles) = (space, isPapers, [.. mixture.Shuffles]);
        offers = [.. mixture.Offers];
        tuned = [.. Moves.OfType<ITuned>()];
        shares = offers.Sum(offer => offer.Share);
        shortestBlock = offers.Max(offer => offer.ShortestBlock);
        longestBlock = Math.Max(space.Block, offers.Max(offer => offer.InsistsOnBlock ? offer.ShortestBlock : 0));
        IsIndependent = offers is [{ IsIndependent: true }];
        Shuffles = [.. shuffles, .. space.Shuffles];
    }

    public Space Space { get; }

    /// <summary>Whether it is the paper's k-switch, rather than the default kernel.</summary>
    public bool IsPapers { get; }

    /// <summary>The most edges that a switch draws.</summary>
    public int K => offers.Max(offer => offer.K) ?? 2;

    public IEnumerable<Move> Moves => offers.Select(offer => offer.Move);

    /// <summary>What is done to each draw, in turn.</summary>
    public IReadOnlyList<Shuffle> Shuffles { get; }

    /// <summary>Whether it is known to reach every graph of the model.</summary>
    public bool IsProven => offers.Any(offer => offer.ReachesAll);

    /// <inheritdoc cref="Offer.IsIndependent"/>
    public bool IsIndependent { get; }

    /// <inheritdoc cref="Offer.TriesEveryUnit"/>
    public bool TriesEveryUnit => offers.Any(offer => offer.TriesEveryUnit);

    /// <inheritdoc cref="Space.IsMetastable"/>
    public bool IsMetastable => Space.IsMetastable && !IsIndependent;

    public bool IsTuned => tuned.Length > 0;

    /// <inheritdoc cref="ITuned.Leads"/>
    public bool LeadsByTuning => tuned.Any(move => move.Leads);

    public string Method =>
        string.Join(" + ", [.. Moves.Select(move => move.Name), .. shuffles.Select(each => each.Name)]);

    /// <summary>Equal for two kernels of one model only if they take the same steps. Checkpoints store it.</summary>
    public string Signature => IsPapers
        ? PapersSignature
        : $"r{Revision} {shortestBlock}..{longestBlock} {LeadsByTuning} {shuffles.Length > 0} "
            + string.Join(' ', offers.Select(offer => $"{offer.Share}*{offer.Move.Signature}"))
            + Space.AimSignature;

    /// <summary>Tunes each move for a burn-in of this length, and one that relieves another before that one.</summary>
    public void Tune(Walker walker, long trials)
    {
        foreach (Offer offer in Enumerable.Reverse(offers))
            (offer.Move as ITuned)?.Tune(walker, trials / offer.TuningDivisor);
    }

    /// <summary>What its moves have fitted to the walker, one after another.</summary>
    public double[] SaveTuning(Walker walker) => [.. tuned.SelectMany(move => move.TuningOf(walker).Save())];

    /// <summary>Hands each move what it saved. If that is nothing, or another kernel's, they start untuned.</summary>
    public void LoadTuning(Walker walker, ReadOnlySpan<double> saved)
    {
        bool fits = saved.Length == SaveTuning(walker).Length;
        foreach (ITuning tuning in tuned.Select(move => move.TuningOf(walker)))
        {
            tuning.Reset();
            if (!fits)
                continue;
            int length = tuning.Save().Length;
            tuning.Load(saved[..length]);
            saved = saved[length..];
        }
    }

    /// <summary>Runs a whole stretch.</summary>
    public void Run(Walker walker, long trials)
    {
        for (long remaining = trials; remaining > 0;)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            remaining -= RunBlock(walker, trials, remaining);
        }
    }

    /// <summary>Runs the next block of a stretch, and returns its trials. Blocks never depend on the clock.</summary>
    public int RunBlock(Walker walker, long stretch, long remaining)
    {
        bool mixed = offers.Length > 1;
        long wanted = mixed ? Math.Max(stretch / BlocksPerStretch, shortestBlock) : longestBlock;
        int trials = (int)Math.Min(remaining, Math.Min(wanted, longestBlock));
        int lot = mixed ? walker.Rng.Below(shares) : 0, chosen = 0;
        while ((lot -= offers[chosen].Share) >= 0)
            chosen++;
        offers[chosen].Move.Run(walker, trials);
        return trials;
    }
}
