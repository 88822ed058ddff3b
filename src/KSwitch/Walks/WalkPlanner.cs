using System.Numerics;
using KSwitch.Graphs;
using KSwitch.Walks.Counts;
using KSwitch.Walks.Exchanges;
using KSwitch.Walks.Histograms;
using KSwitch.Walks.Margins;
using KSwitch.Walks.Moves;
using KSwitch.Walks.Weights;

namespace KSwitch.Walks;

/// <summary>Puts together the paper's walk, or the default walk that suits the traits of a model.</summary>
/// <remarks>Shares and blocks affect speed alone: the walk is exact with any.</remarks>
internal static class WalkPlanner
{
    /// <summary>The default walk mixes in blind switches up to this size, and a default sweep goes as far.</summary>
    public const int LargestDefaultK = 6;

    /// <summary>Up to so many edges, blind luck finds rare switches often enough to deserve a large share.</summary>
    public const int FewEdges = 64;

    /// <summary>With the degrees alone, swaps do the mixing, and 3-switches are there for their reach.</summary>
    private const int FreeSwapShare = 31, TripleShare = 1, TripleShareIfFew = 16;

    /// <summary>Under constraints: the move that does the mixing, and one that serves a part of the edges.</summary>
    private const int MainShare = 256, PartShare = MainShare / 2;

    /// <summary>Swaps within classes cost a fraction of a tracked trial, so they get twice the main share.</summary>
    private const int ClassShare = 2 * MainShare;

    /// <summary>Exchanges mostly fail early, at about an eighth of the cost of a swap.</summary>
    private const int MostExchangeShare = 3 * MainShare;

    /// <summary>Moves that are there for their reach, and mostly fail on a large graph.</summary>
    private const int RareDetourShare = 1, RareBlindShare = 8;

    /// <summary>Beside anchored swaps, switches that search the graph each time take some 20 times as long.</summary>
    private const int SearchingShare = 2;

    /// <summary>Among jumpy counts trades are dear and mostly fail: the usual number took half the time.</summary>
    private const ulong RareTradeLots = 1;

    /// <summary>Edge moves are drawn so many times as often as exchanges, most of whose work they do.</summary>
    private const int BesideEdgeMoves = 8;

    /// <summary>The trials of a block: few enough that a chain with slow trackers saves its progress often.</summary>
    private const int RecountBlock = 1 << 8, DetourBlock = 1 << 14, ShortestSwapBlock = 1 << 16, LongestBlock = 1 << 24;

    /// <summary>So many trials an edge repay a move that begins by reading all the edges: at least, and well.</summary>
    private const uint LeastTrialsPerEdge = 2, BlockTrialsPerEdge = 4;

    public static Walk OfPaper(NullModel model, int k)
    {
        const string Name = "k-switch";
        if (model.Starter.HasCounts)
            throw new KSwitchException(
                "--k switches whole edges, and --counts moves events among them. Leave --k out.");
        if (model.Starter.DegreesVary)
            throw new KSwitchException(
                "--k switches edges, which keeps the degrees that --free lets go. Leave --k out.");
        if (LoadedPlanner.Suits(model))
            return LoadedPlanner.OfPaper(model, k, Block(model));
        bool quick = k == 2 && model.Allows == Allow.None && model.Rules is [] or [{ Traits.Classes: not null }];
        Move move = quick
            ? new PairSwitches(Name, coins: 1, model.Rules is [var only] ? only.Traits.Classes : null)
            : new BlindSwitches(Name, Derangements.OfPaper(k));
        return new(k, Block(model), (move, 1))
        {
            IsPapers = true,
            IsProven = k >= Reach.Of(model),
            IsMetastable = IsMetastable(model),
        };
    }

    public static Walk Default(NullModel model)
    {
        if (model.Starter.HasCounts)
            return CountPlanner.Default(model);
        if (model.Starter.DegreesVary)
            return FreeDraws.Plan(model);
        if (LoadedPlanner.Suits(model))
            return LoadedPlanner.Default(model, Block(model));
        int edges = model.Starter.EdgeCount, reach = Reach.Of(model);
        if (edges < 2)
        {
            var nothing = new BlindSwitches("no switch", Derangements.OfPaper(edges));
            return new(2, Block(model), (nothing, 1)) { IsProven = true };
        }

        if (reach == 2 && Anchored(model) is { } anchored)
        {
            return new(reach, Block(model), (anchored, MainShare), (BlindPairs("searched swaps"), SearchingShare))
            {
                IsProven = true,
                ShortestBlock = ReadingBlock(edges),
            };
        }

        if (model.Rules is [] || reach == 2)
        {
            var triples = new BlindSwitches("3-switches", Derangements.OfSizes(3, 3));
            Move swaps = Swaps(model);
            (Move, int)[] mixture = reach == 2
                ? [(swaps, 1)]
                : [(swaps, FreeSwapShare), (triples, edges <= FewEdges ? TripleShareIfFew : TripleShare)];
            return new(reach, Block(model), mixture)
            {
                IsProven = true,
                ShortestBlock = swaps is GlobalSwitches ? ReadingBlock(edges) : 1,
            };
        }

        return Constrained(model);
    }

    private static Walk Constrained(NullModel model)
    {
        int edges = model.Starter.EdgeCount, largest = Math.Min(LargestDefaultK, edges);
        bool needsDetours = model.Any(traits => traits.NeedsDetours);
        bool hasWalls = model.Any(traits => !traits.HasDistance), isSmall = edges <= FewEdges;
        AnchoredSwaps? anchored = Anchored(model);

        List<(Move Move, int Share)> moves = [.. model.Any(traits => traits.HasDistance) ? DetoursOf(model) : []];
        if (WithinClasses(model) is { } withinClasses)
            moves.Add((withinClasses, ClassShare));
        else if (anchored is not null)
            moves.Add((anchored, MainShare));
        else if (!needsDetours)
            moves.Add((Swaps(model), MainShare));
        if (model.Allows == Allow.None && model.Any(traits => traits.KeepsMutualPairs))
            moves.Add((new MutualSwitches(), PartShare));
        if (model.Any(traits => traits.KeepsComponentSizes))
            moves.AddRange(BetweenComponents(model));
        var blind = new BlindSwitches($"switches of 2 to {largest} edges", Derangements.OfSizes(2, largest));
        moves.Add((blind, hasWalls || isSmall ? MainShare : anchored is null ? RareBlindShare : SearchingShare));

        bool readsAllEdges =
            moves.Any(entry => entry.Move is ClassSwitches or MutualSwitches or EdgeMoves or AnchoredSwaps);
        int block = Math.Max(Block(model), EdgeMoves.Suit(model) ? ReadingBlock(edges) : 1);
        return new(largest, block, [.. moves])
        {
            IsProven = !hasWalls || largest == edges,
            ShortestBlock = readsAllEdges && !isSmall ? ReadingBlock(edges) : 1,
            ReliesOnDetours = needsDetours,
            Relabels = model.Any(traits => traits.CanLockShape),
            IsMetastable = IsMetastable(model),
        };
    }

    private static (Move, int)[] DetoursOf(NullModel model)
    {
        bool isMain = model.Any(traits => traits.NeedsDetours);
        bool isSimple = model.Allows == Allow.None;
        var detours = new Detours(
            Reach.OfDegrees(model.Starter) == 3,
            isMain && isSimple ? new(model.Starter) : null,
            isMain && isSimple && model.Any(traits => traits.KeepsMutualPairs) ? new(model.Starter) : null)
        {
            TradeLots = model.Any(traits => traits.HasJumpyCounts) ? RareTradeLots : Detours.UsualTradeLots,
        };
        if (!isMain)
            return [(detours, model.Starter.EdgeCount <= FewEdges ? PartShare : RareDetourShare)];
        return EdgeMoves.Suit(model)
            ? [(detours, MainShare / Walk.EdgeMovesPerDetour), (EdgeMoves.For(model, detours), MainShare)]
            : [(detours, MainShare)];
    }

    private static (Move, int)[] BetweenComponents(NullModel model)
    {
        var exchanges = new NodeExchanges(model.Starter);
        int share = ExchangeShare(model.Starter);
        return EdgeMoves.Suit(model)
            ? [(exchanges, share / BesideEdgeMoves), (EdgeMoves.For(model, exchanges), share)]
            : [(exchanges, share)];
    }

    /// <summary>
    /// In proportion to the nodes outside the largest component, within limits that leave room for both moves.
    /// </summary>
    private static int ExchangeShare(Graph starter)
    {
        int[] sizes = [.. new GraphView(starter).Components().Select(nodes => nodes.Length)];
        double wanted = NodeExchanges.DrawsPerNode * (sizes.Sum() - sizes.Max()) / starter.EdgeCount;
        return (int)Math.Clamp(wanted * MainShare, MainShare / NodeExchanges.LeastShare, MostExchangeShare);
    }

    public static int ReadingBlock(int edges) =>
        (int)BitOperations.RoundUpToPowerOf2(LeastTrialsPerEdge * (uint)edges);

    private static AnchoredSwaps? Anchored(NullModel model) =>
        model is { Allows: Allow.None, Rules: [{ Traits.NeedsOnlyWholeComponents: true }] }
        && model.Starter.EdgeCount > FewEdges
            ? AnchoredSwaps.For(model.Starter)
            : null;

    public static bool IsMetastable(NullModel model) =>
        model.Any(traits => traits.CanLockShape || traits.CanLockEdges);

    private static Move Swaps(NullModel model) =>
        GlobalSwitches.Suit(model) ? new GlobalSwitches()
        : model.Rules is [] && model.Allows == Allow.None ? new PairSwitches("swaps", coins: 4, null)
        : BlindPairs("swaps");

    private static BlindSwitches BlindPairs(string name) => new(name, Derangements.OfSizes(2, 2));

    private static ClassSwitches? WithinClasses(NullModel model)
    {
        bool simple = model.Allows == Allow.None;
        EndClasses[] classes = [.. model.Rules.Select(rule => rule.Traits.Classes).OfType<EndClasses>()];
        IReadOnlySet<ulong>[] pins =
            simple ? [.. model.Rules.Select(rule => rule.Traits.Pinned).OfType<IReadOnlySet<ulong>>()] : [];
        int stratified = model.Rules.Count(rule => rule.Traits.Strata is not null);
        if (classes.Length + pins.Length + stratified == 0)
            return null;
        var finest = EndClasses.Finest(model.Starter.NodeCount, classes);
        return new(
            new(model.Starter, finest, stratified > 0 ? model.Strata : null),
            pins.SelectMany(keys => keys).ToHashSet(),
            suffices: simple && classes.Length + pins.Length + stratified == model.Rules.Count);
    }

    /// <summary>A power of two.</summary>
    private static int Block(NullModel model) =>
        model.Any(traits => traits.Recounts) ? RecountBlock
        : model.Any(traits => traits.NeedsDetours) ? DetourBlock
        : (int)Math.Clamp(
            BitOperations.RoundUpToPowerOf2(BlockTrialsPerEdge * (ulong)model.Starter.EdgeCount),
            ShortestSwapBlock,
            LongestBlock);
}
