using KSwitch.Constraints;
using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Edges.Rigidity;
using KSwitch.Walks;

namespace KSwitch.Spaces.Weights;

/// <summary>
/// Jacobson and Matthews' (1996) walk on Latin squares, for the layers of a region with any degrees. Being unlinked is
/// one more layer.
/// </summary>
/// <remarks>
/// A step exchanges two layers on the corners of a rectangle. If the fourth corner has a third layer, it is left with
/// two and a debt, and the next step starts there and pays that. Exact: a trial ends when there is no debt. Its first
/// step is one of equally many in every graph, and its reverse passes the same debts, with the same choices at each.
/// A trial that meets a closed pair, or outlasts a limit that was drawn first, is undone.
/// </remarks>
internal sealed class LayerCubes
{
    private const int Closed = -2, Unlinked = -1;

    /// <summary>A visit has this many trials for each end, as most end at once.</summary>
    private const int TrialsPerEnd = 16, MostTrials = 1024;

    private readonly EdgeWalker walker;
    private readonly Region region;
    private readonly bool undirected;
    private readonly int width;

    /// <summary>For each cell, its layer, and the slot that it had at first.</summary>
    private readonly int[] layers, slotAt;

    private readonly bool[] isPinned;
    private readonly List<(int Row, int Column, int Layer)> journal = [];
    private readonly List<int> choices = [];

    public LayerCubes(EdgeWalker walker, Region region, List<int> slots, bool keepsLinks)
    {
        (this.walker, this.region, undirected, width) =
            (walker, region, walker.Starter.IsUndirected, region.Heads.Length);
        PermittedPairs permitted = PermittedPairs.Of(walker);
        (layers, slotAt) = (new int[region.Tails.Length * width], new int[region.Tails.Length * width]);
        isPinned = new bool[layers.Length];
        for (int cell = 0; cell < layers.Length; cell++)
        {
            layers[cell] = keepsLinks || PairAt(cell).IsLoop || !permitted.Permits(PairAt(cell)) ? Closed : Unlinked;
            (slotAt[cell], isPinned[cell]) = (-1, permitted.IsPinned(PairAt(cell)));
        }

        foreach (int slot in slots.Where(slot => !walker.Edges[slot].IsLoop))
        {
            var (source, target) = Edge.FromKey(walker.Set.Key(walker.Edges[slot]));
            var (row, column) = (Array.BinarySearch(region.Tails, source), Array.BinarySearch(region.Heads, target));
            slotAt[(row * width) + column] = slot;
            Write(row, column, walker.Model.Cargo.Layer[slot]);
        }
    }

    /// <summary>
    /// Makes some trials, and moves the walker if they end in the model. Under further constraints, a run of any scale
    /// may be the longest that does.
    /// </summary>
    public bool Run()
    {
        int trials = Math.Min(TrialsPerEnd * region.Size, MostTrials);
        if (walker.Model.Any(traits =>
            !traits.Facts.Any(fact => fact is KeepsLayers or KeepsSupport or Forbids or Pins)))
            trials = Math.Max(1, trials >> walker.Rng.Below(int.Log2(trials)));
        for (; trials > 0; trials--)
        {
            journal.Clear();
            if (Trial())
                continue;
            for (int entry = journal.Count - 1; entry >= 0; entry--)
                Write(journal[entry].Row, journal[entry].Column, journal[entry].Layer);
        }

        return Store();
    }

    private bool Trial()
    {
        var (first, second) = walker.Rng.Below(layers.Length, layers.Length);
        var (row, otherColumn, otherRow, column) = (first / width, first % width, second / width, second % width);
        var (owed, given) = (layers[first], At(row, column));
        if (owed == Closed || layers[second] != owed || given == Closed || given == owed)
            return false;
        int kept = owed;
        for (double limit = region.Size / (1 - walker.Rng.NextDouble()); limit > 0; limit--)
        {
            int met = At(otherRow, otherColumn);
            if (met == Closed || !Set(row, column, kept) || !Set(row, otherColumn, given)
                || !Set(otherRow, column, given))
                return false;
            if (met == given)
                return Set(otherRow, otherColumn, owed);

            // The corner has its own layer and the one that was owed, and owes the one that was given.
            walker.Cancellation.ThrowIfCancellationRequested();
            (row, column) = (otherRow, otherColumn);
            if (isPinned[(row * width) + column] && (owed == Unlinked || given == Unlinked))
                return false;
            (kept, given, owed) = walker.Rng.Below(2) == 0 ? (met, owed, given) : (owed, met, given);
            otherColumn = Draw(row * width, stride: 1, width, owed);
            otherRow = Draw(column, stride: width, region.Tails.Length, owed);
        }

        return false;
    }

    /// <summary>
    /// A place in a row or a column that has the layer. One that owes it has one more, so there is one.
    /// </summary>
    private int Draw(int start, int stride, int length, int layer)
    {
        choices.Clear();
        for (int place = 0; place < length; place++)
        {
            if (layers[start + (place * stride)] == layer)
                choices.Add(place);
        }

        return choices[walker.Rng.Below(choices.Count)];
    }

    /// <summary>
    /// Deals each layer's new edges at random to the slots that it has lost, and so to their weights.
    /// </summary>
    private bool Store()
    {
        int Former(int cell) => slotAt[cell] < 0 ? Unlinked : walker.Model.Cargo.Layer[slotAt[cell]];
        int[] changed = [.. Enumerable.Range(0, layers.Length).Where(cell =>
            layers[cell] != Closed && layers[cell] != Former(cell) && !(undirected && cell / width > cell % width))];
        walker.Rng.Shuffle(changed.AsSpan());
        var vacant = changed.Where(cell => slotAt[cell] >= 0).OrderBy(cell => (Former(cell), cell));
        Edge[] edges = changed is [] ? [] : [.. walker.Edges];
        foreach (var (from, to) in vacant.Zip(changed.Where(cell => layers[cell] >= 0).OrderBy(cell => layers[cell])))
            edges[slotAt[from]] = PairAt(to);
        return changed is not [] && walker.TryLoad(edges);
    }

    private Edge PairAt(int cell) => new(region.Tails[cell / width], region.Heads[cell % width]);

    private int At(int row, int column) => layers[(row * width) + column];

    private bool Set(int row, int column, int layer)
    {
        journal.Add((row, column, At(row, column)));
        Write(row, column, layer);
        return layer != Unlinked || !isPinned[(row * width) + column];
    }

    private void Write(int row, int column, int layer)
    {
        layers[(row * width) + column] = layer;
        if (undirected)
            layers[(column * width) + row] = layer;
    }
}
