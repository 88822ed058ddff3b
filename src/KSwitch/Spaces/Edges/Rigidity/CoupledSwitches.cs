using KSwitch.Spaces.Edges.Moves;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Rigidity;

/// <summary>Detours through several regions at once, for parts that the constraints only let change together.</summary>
/// <remarks>
/// Exact as <see cref="AimedSwitches"/> are: the regions, the slope and the limit of a detour are drawn first, with no
/// regard to the graph, and each step draws its region afresh. Pinned edges are left out, which no step adds or takes.
/// </remarks>
internal sealed class CoupledSwitches(EdgeWalker walker)
{
    /// <summary>A round has these steps, or those of a gap.</summary>
    public const int FewestSteps = 1 << 14;

    private const double ShortestLimit = 32, LongestLimit = 4096;

    /// <summary>Turning one ring of two breaks many counts at once, so half of the detours have no slope.</summary>
    private static readonly double[] Slopes = [0, 0, 0.25, 1];

    private readonly RegionSwitches within = new(walker);
    private readonly PermittedPairs permitted = PermittedPairs.Of(walker);

    /// <summary>True if the graph changed.</summary>
    /// <param name="regions">The regions.</param>
    /// <param name="steps">What the limits of the detours add up to. Most end at once.</param>
    public bool Run(Region[] regions, long steps)
    {
        bool repeats = walker.Model.Allows.HasFlag(Allow.MultiEdges), changed = false;
        Region all = new(
            [.. regions.SelectMany(each => each.Tails).Order()], [.. regions.SelectMany(each => each.Heads).Order()]);
        List<int> slots = [.. Enumerable.Range(0, walker.Edges.Length)
            .Where(slot => all.Has(walker.Edges[slot]) && (repeats || !permitted.IsPinned(walker.Edges[slot])))];
        Region[] chosen = [.. regions];
        double[] tuned = walker.Potential.Save();
        for (long left = steps, limit; left > 0; left -= limit)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            int count = (int)Math.Min(regions.Length, 2 / (1 - walker.Rng.NextDouble()));
            for (int i = 0; i < count; i++)
            {
                int drawn = i + walker.Rng.Below(chosen.Length - i);
                (chosen[i], chosen[drawn]) = (chosen[drawn], chosen[i]);
            }

            bool Step()
            {
                within.Enter(chosen[walker.Rng.Below(count)], slots);
                return within.Step(strict: false);
            }

            walker.Potential.Flatten(Slopes[walker.Rng.Below(Slopes.Length)]);
            limit = (long)Math.Min(ShortestLimit / (1 - walker.Rng.NextDouble()), LongestLimit);
            changed |= walker.Scratch<DetourPath>().Take(walker, Step, limit);
        }

        walker.Potential.Load(tuned);
        return changed;
    }
}
