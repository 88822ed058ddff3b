using KSwitch.Spaces.Edges.Moves;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Rigidity;

/// <summary>Before each sample, switches within the regions that a chain's other moves all but never find.</summary>
/// <remarks>
/// Exact: the regions are unchanging sets of nodes, which are visited in an order and for a number of trials that owe
/// nothing to the graph. A trial is a symmetric step, or a detour made of such steps, as in <see cref="Detours"/>.
/// </remarks>
internal sealed class AimedSwitches(EdgeWalker walker)
{
    /// <summary>A visit has this many trials for each end, which mixes a small region, up to a limit.</summary>
    private const int TrialsPerEnd = 8, MostTrialsPerVisit = 256;

    /// <summary>
    /// Aimed trials are dearer than others, so a round has at most one for this many, or else the fewest.
    /// </summary>
    private const int OthersPerTrial = 16, FewestTrials = 512;

    /// <summary>Within a small region the way back is easy to find, so detours there are gentle and short.</summary>
    private const double GentleSlope = 0.5;
    private const int ShortDetour = 32;

    /// <summary>On a detour through the whole graph, one step in this many is aimed.</summary>
    private const int StepsPerAimed = 4;

    private readonly bool hasDistance = walker.Model.Any(traits => traits.HasDistance);
    private readonly List<int> candidates = [];
    private bool[] isTail = [], isHead = [];
    private Region[] marked = [];

    private RegionSwitches Within => field ??= new(walker);

    public static AimedSwitches Of(EdgeWalker walker) => walker.Scratch(() => new AimedSwitches(walker));

    /// <summary>Visits as many of the regions as the trials of a gap pay for. True if the graph changed.</summary>
    public bool Run(Region[] regions, Kernel kernel, long gap)
    {
        FindCandidates(regions);
        bool changed = false, goesWide = kernel.Moves.Any(move => move is Detours { Leads: true });
        long left = Math.Max(FewestTrials, gap / OthersPerTrial);
        for (int visit = 0, first = walker.Rng.Below(regions.Length); visit < regions.Length && left > 0; visit++)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            Region region = regions[(first + visit) % regions.Length];
            int trials = Math.Min(TrialsPerEnd * region.Size, MostTrialsPerVisit);
            Within.Enter(region, candidates);
            changed |= !hasDistance ? Repeat(trials, () => Within.Step(strict: true))
                : goesWide && walker.Rng.Below(2) == 0 ? Repeat(trials, WideDetour)
                : LocalDetours(trials);
            left -= trials;
        }

        return changed;
    }

    private static bool Repeat(int trials, Func<bool> trial)
    {
        bool changed = false;
        for (; trials > 0; trials--)
            changed |= trial();
        return changed;
    }

    /// <summary>
    /// The edges from any region's tail to any region's head. No aimed switch changes which slots those are.
    /// </summary>
    private void FindCandidates(Region[] regions)
    {
        if (regions != marked)
        {
            int nodes = walker.Starter.NodeCount;
            (marked, isTail, isHead) = (regions, new bool[nodes], new bool[nodes]);
            foreach (Region region in regions)
            {
                Array.ForEach(region.Tails, tail => isTail[tail] = true);
                Array.ForEach(region.Heads, head => isHead[head] = true);
            }
        }

        candidates.Clear();
        for (int slot = 0; slot < walker.Edges.Length; slot++)
        {
            if (IsCandidate(walker.Edges[slot]))
                candidates.Add(slot);
        }
    }

    private bool IsCandidate(Edge edge) => isTail[edge.Source] && isHead[edge.Target];

    private bool LocalDetours(int trials)
    {
        double[] tuned = walker.Potential.Save();
        walker.Potential.Flatten(GentleSlope);
        bool changed = Repeat(trials, () => Detour(() => Within.Step(strict: false), ShortDetour));
        walker.Potential.Load(tuned);
        return changed;
    }

    /// <summary>Lets the rest of the graph make up for what a switch in the region does to a kept count.</summary>
    private bool WideDetour() => Detour(
        () => walker.Rng.Below(StepsPerAimed) == 0 ? Within.Step(strict: false) : SwapElsewhere(),
        Detours.DrawLimit(walker));

    private bool SwapElsewhere()
    {
        var (first, second, coin) = Proposer.DrawPair(ref walker.Rng, walker.Edges.Length, walker.Starter.IsUndirected);
        Switch change = walker.Switch;
        change.Swap(first, walker.Edges[first], second, Proposer.Turned(walker.Edges[second], coin));
        return !(IsCandidate(change.Removed[0]) || IsCandidate(change.Removed[1])
            || IsCandidate(change.Added[0]) || IsCandidate(change.Added[1])) && walker.Try(strict: false);
    }

    private bool Detour(Func<bool> step, long limit) => walker.Scratch<DetourPath>().Take(walker, step, limit);
}
