using System.Runtime.CompilerServices;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>The switches of the detour in progress, kept so that it can be undone.</summary>
internal sealed class DetourPath
{
    /// <summary>The size that stands for a crossed switch. No switch is of one edge.</summary>
    private const byte Crossed = 1;

    private readonly List<(int Slot, Edge Edge, int FormerHead)> moved = [];
    private readonly List<byte> sizes = [];

    /// <summary>Where edges have cargo: a hash of the edges, with theirs, that were gained and lost.</summary>
    private ulong cargoDifference;

    /// <summary>Records the switch that the walker has just made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(EdgeWalker walker)
    {
        Switch change = walker.Switch;
        for (int i = 0; i < change.Size; i++)
            moved.Add((change.Destination(i), change.Added[i], change.Removed[i].Target));
        sizes.Add(change.IsCrossed ? Crossed : (byte)change.Size);
        for (int i = 0; walker.CargoOf is { } cargo && i < change.Size; i++)
        {
            cargoDifference += Rng.Mix(Rng.Mix(walker.Set.Key(change.Added[i])) + (ulong)cargo[change.Destination(i)])
                - Rng.Mix(Rng.Mix(walker.Set.Key(change.Removed[i])) + (ulong)cargo[change.Slots[i]]);
        }
    }

    /// <summary>Steps until the walker is on target, or past the limit, and does as <see cref="End"/>.</summary>
    public bool Take(EdgeWalker walker, Func<bool> step, long limit)
    {
        do
        {
            if (step())
                Add(walker);
        }
        while (!walker.Potential.OnTarget && limit-- > 0);
        return End(walker);
    }

    /// <summary>Undoes the detour if it has not come back. Returns whether it led to another graph.</summary>
    public bool End(EdgeWalker walker)
    {
        bool returned = walker.Potential.OnTarget;
        if (!returned)
            Undo(walker);
        bool changed = returned && moved.Count > 0 && (cargoDifference != 0 || LeadsElsewhere(walker.Set));
        cargoDifference = 0;
        moved.Clear();
        sizes.Clear();
        return changed;
    }

    /// <summary>It only decides what is a success, so a hash of the edges gained and lost is sure enough.</summary>
    private bool LeadsElsewhere(EdgeSet set)
    {
        if (!set.Contains(new(moved[0].Edge.Source, moved[0].FormerHead)))
            return true;
        ulong difference = 0;
        foreach (var (_, edge, formerHead) in moved)
            difference += Rng.Mix(set.Key(edge)) - Rng.Mix(set.Key(new(edge.Source, formerHead)));
        return difference != 0;
    }

    private void Undo(EdgeWalker walker)
    {
        for (int step = sizes.Count - 1, next = moved.Count; step >= 0; step--)
        {
            walker.Switch.Size = Math.Max(2, (int)sizes[step]);
            walker.Switch.IsCrossed = sizes[step] == Crossed;
            for (int i = 0; i < walker.Switch.Size; i++)
            {
                var (slot, edge, formerHead) = moved[--next];
                walker.Switch.Set(i, slot, edge, formerHead);
            }

            walker.Force();
        }
    }
}
