using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Walks;

namespace KSwitch.Spaces.Weights;

/// <summary>Before each sample, moves layers and weights within regions where no transposition or trade can.</summary>
/// <remarks>
/// Along a cycle whose edges have two loads by turns, the two change places. Exact: the reverse sets out from the same
/// slot and node, and passes the same nodes the other way round, each with as many edges of either load as before.
/// </remarks>
internal sealed class AimedCargo(CargoSpace space, EdgeWalker walker)
{
    private const int MostVisits = 8, CyclesPerVisit = 32, MostCells = 1 << 16;

    private readonly int[] loadOf = space.LoadOf;
    private readonly List<int> slots = [], cycle = [], onward = [];

    /// <summary>Whether a region is small enough to be held as a matrix.</summary>
    public static bool Suits(Region region) => (long)region.Tails.Length * region.Heads.Length <= MostCells;

    /// <summary>True if the graph changed.</summary>
    public bool Run(Region[] regions)
    {
        bool changed = false;
        int first = walker.Rng.Below(regions.Length);
        for (int visit = 0; visit < Math.Min(regions.Length, MostVisits); visit++)
        {
            Region region = regions[(first + visit) % regions.Length];
            slots.Clear();
            slots.AddRange(Enumerable.Range(0, walker.Edges.Length).Where(slot => region.Has(walker.Edges[slot])));
            for (int trial = 0; trial < CyclesPerVisit && slots.Count > 0; trial++)
                changed |= DrawCycle() && Turn();
            if (space.SharesPairs && Suits(region))
                changed |= new LayerCubes(walker, region, slots, space.KeepsLinks).Run();
        }

        return changed;
    }

    /// <summary>End 2i is the source in slot i, and 2i + 1 the target.</summary>
    private bool DrawCycle()
    {
        walker.Cancellation.ThrowIfCancellationRequested();
        int end = (2 * slots[walker.Rng.Below(slots.Count)]) + walker.Rng.Below(2), start = AccountOf(end);
        int[] loads = [loadOf[end >> 1], loadOf[slots[walker.Rng.Below(slots.Count)]]];
        cycle.Clear();
        while (loads[0] != loads[1] && !cycle.Contains(end >> 1))
        {
            cycle.Add(end >> 1);
            int reached = AccountOf(end ^ 1), load = loads[cycle.Count % 2];
            if (cycle.Count % 2 == 0 && reached == start)
                return true;
            onward.Clear();
            foreach (int slot in slots)
            {
                for (int own = 2 * slot; loadOf[slot] == load && own < 2 * (slot + 1); own++)
                {
                    if (AccountOf(own) == reached)
                        onward.Add(own);
                }
            }

            if (onward is [])
                return false;
            end = onward[walker.Rng.Below(onward.Count)];
        }

        return false;
    }

    private bool Turn()
    {
        var path = walker.Scratch<DetourPath>();
        for (int i = 0; i < cycle.Count; i += 2)
        {
            walker.Switch.Transpose(cycle[i], walker.Edges[cycle[i]], cycle[i + 1], walker.Edges[cycle[i + 1]]);
            walker.Force();
            path.Add(walker);
        }

        return path.End(walker);
    }

    private int AccountOf(int end) => (end & 1) == 0 ? walker.Edges[end >> 1].Source
        : walker.Edges[end >> 1].Target + (walker.Starter.IsUndirected ? 0 : walker.Starter.NodeCount);
}
