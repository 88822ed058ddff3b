using KSwitch.Walks.Histograms;
using KSwitch.Walks.Moves;

namespace KSwitch.Walks;

/// <summary>A mixture of moves. Immutable, and shared by all chains.</summary>
/// <remarks>
/// Trials are run in blocks of one move, drawn by its share and with no regard to the graph. Each move keeps the
/// uniform distribution, so the mixture does, and it reaches whatever any of its moves does.
/// </remarks>
internal sealed class Walk(int k, int block, params (Move Move, int Share)[] moves)
{
    /// <summary>The paper's walk has no settings but its k, and is never tuned.</summary>
    public const string PapersSignature = "paper";

    /// <summary>Beside edge moves, detours get this much less of the trials, and of the tuning.</summary>
    public const int EdgeMovesPerDetour = 4;

    /// <summary>About so many blocks make up a burn-in or a gap, so that each sample has seen a mixture.</summary>
    private const int BlocksPerStretch = 16;

    /// <summary>
    /// Raise this whenever a walk comes to do something else from the same state, though its moves, shares and
    /// blocks are the same. <c>SignatureTests</c> fails until it is raised.
    /// </summary>
    private const int Revision = 6;

    private readonly int shares = moves.Sum(entry => entry.Share);

    /// <summary>The most edges that a switch draws.</summary>
    public int K => k;

    public IEnumerable<Move> Moves => moves.Select(entry => entry.Move);

    public string Method => string.Join(" + ", Moves.Select(move => move.Name)) + (Relabels ? " + relabelling" : "");

    /// <summary>Equal for two walks of one model only if they take the same steps. Checkpoints store it.</summary>
    public string Signature => IsPapers
        ? PapersSignature
        : $"r{Revision} {ShortestBlock}..{block} {ReliesOnDetours} {Relabels} "
            + string.Join(' ', moves.Select(entry => $"{entry.Share}*{entry.Move.Signature}"));

    public Detours? Detours { get; } = moves.Select(entry => entry.Move).OfType<Detours>().FirstOrDefault();

    public EdgeMoves? EdgeMoves { get; } = moves.Select(entry => entry.Move).OfType<EdgeMoves>().FirstOrDefault();

    /// <summary>A power of two. It exceeds 1 where a move first reads all the edges, and must repay that.</summary>
    public int ShortestBlock { get; init; } = 1;

    public bool IsPapers { get; init; }

    /// <summary>Whether it is known to reach every graph of the model.</summary>
    public bool IsProven { get; init; }

    /// <summary>Whether each trial owes nothing to the last, so that there is no burn-in and no gap.</summary>
    public bool IsDirect { get; init; }

    /// <summary>Whether detours are its main move.</summary>
    public bool ReliesOnDetours { get; init; }

    /// <summary>Whether its samples pass through a <see cref="Relabeller"/>.</summary>
    public bool Relabels { get; init; }

    /// <summary>Whether it can be stuck for so long that only chains from a far start can vouch for it.</summary>
    public bool IsMetastable { get; init; }

    /// <summary>Fits the walker's potentials, for a burn-in of so many trials.</summary>
    public void Tune(Walker walker, long trials)
    {
        if (EdgeMoves is not null)
            HistogramTuner.Tune(walker, EdgeMoves.StepsOf(walker), trials);
        if (Detours is not null)
            Tuner.Tune(walker, Detours, EdgeMoves is null ? trials : trials / EdgeMovesPerDetour, ReliesOnDetours);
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
        bool mixed = moves.Length > 1;
        long longest = mixed ? Math.Min(Math.Max(stretch / BlocksPerStretch, ShortestBlock), block) : block;
        int trials = (int)Math.Min(remaining, longest);
        int lot = mixed ? walker.Rng.Below(shares) : 0, chosen = 0;
        while ((lot -= moves[chosen].Share) >= 0)
            chosen++;
        moves[chosen].Move.Run(walker, trials);
        return trials;
    }
}
