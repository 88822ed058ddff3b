namespace KSwitch.Constraints;

/// <summary>The range that each strength may lie in, in whole units, so that sums never drift.</summary>
/// <remarks>
/// An account is a node; in a directed graph, each node has one for its arcs out and one for its arcs in.
/// </remarks>
internal sealed record StrengthBounds
{
    /// <summary>A strength on one of its bounds is inside, though decimal weights were rounded.</summary>
    private const double Rounding = 1e-12;

    private const int UnitBits = 58;
    private const long Unbounded = long.MaxValue / 4;

    public StrengthBounds(Graph starter, double tolerance, bool outgoing, bool incoming)
    {
        (InOffset, BoundsOut, BoundsIn) =
            (starter.Kind == GraphKind.Directed ? starter.NodeCount : 0, outgoing, incoming);
        int scale = UnitBits - Math.ILogB(Math.Max(starter.WeightArray!.Sum(Math.Abs), double.Epsilon));
        Units = Array.ConvertAll(starter.WeightArray!, weight => (long)Math.Round(Math.ScaleB(weight, scale)));
        long[] own = new long[starter.NodeCount + InOffset];
        (Low, High, Sizes) = (new long[own.Length], new long[own.Length], new long[own.Length]);
        Add(starter.EdgeSpan, Units, own);
        Add(starter.EdgeSpan, Array.ConvertAll(Units, Math.Abs), Sizes);
        for (int account = 0; account < own.Length; account++)
        {
            double room = (tolerance * Math.Abs(own[account])) + (Rounding * Sizes[account]) + starter.NodeCount;
            long most =
                (account < starter.NodeCount ? outgoing : incoming) ? (long)Math.Min(room, Unbounded) : Unbounded;
            (Low[account], High[account]) = (own[account] - most, own[account] + most);
        }
    }

    /// <summary>The weight in each slot.</summary>
    public long[] Units { get; }

    /// <summary>Each account's sum in the starter, without signs.</summary>
    public long[] Sizes { get; }

    public long[] Low { get; private init; }

    public long[] High { get; private init; }

    /// <summary>What to add to a target to get its account.</summary>
    public int InOffset { get; }

    public bool BoundsOut { get; private init; }

    /// <summary>False unless the graph is directed.</summary>
    public bool BoundsIn { get; private init; }

    public StrengthBounds And(StrengthBounds other) => this with
    {
        Low = [.. Low.Zip(other.Low, Math.Max)],
        High = [.. High.Zip(other.High, Math.Min)],
        BoundsOut = BoundsOut || other.BoundsOut,
        BoundsIn = BoundsIn || other.BoundsIn,
    };

    /// <summary>Fills in each account's strength.</summary>
    public void Sum(ReadOnlySpan<Edge> edges, long[] sums)
    {
        Array.Clear(sums);
        Add(edges, Units, sums);
    }

    /// <summary>How far a strength lies outside its bounds.</summary>
    public long Excess(int account, long sum) => Math.Max(0, Math.Max(Low[account] - sum, sum - High[account]));

    private void Add(ReadOnlySpan<Edge> edges, long[] units, long[] sums)
    {
        for (int slot = 0; slot < edges.Length; slot++)
        {
            sums[edges[slot].Source] += units[slot];
            sums[edges[slot].Target + InOffset] += units[slot];
        }
    }
}
