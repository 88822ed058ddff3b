using KSwitch.Graphs;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Traces;

/// <summary>All that there is to one chain: where it is, what it has seen, and what it is to do next.</summary>
/// <remarks>A worker updates it under <see cref="Gate"/>, so its holder sees a state that can resume.</remarks>
internal sealed class Chain(int index, Snapshot graph)
{
    public Lock Gate { get; } = new();

    /// <summary>Its number among all the chains of its walk, in every shard.</summary>
    public int Index => index;

    public Snapshot Graph { get; set; } = graph;

    /// <summary>What its moves have fitted, as they saved it. Only they can read it.</summary>
    public double[] Tuning { get; set; } = [];

    public Stand Stand => new(Graph, Tuning);

    public ChainPosition Position { get; set; }

    /// <summary>The search for a far start, while it is under way. <see cref="Graph"/> stays where it was.</summary>
    public FarProgress? FarProgress { get; set; }

    /// <summary>
    /// The share of the network's edges in its far start; NaN if it had none, or that was not measured.
    /// </summary>
    public double StartOverlap { get; set; } = double.NaN;

    public Persistence Persistence { get; set; } = Persistence.None;

    /// <summary>The observations: burn-in first, then the samples.</summary>
    public List<Observation> Trace { get; } = [];

    /// <summary>The place in <see cref="Trace"/> of the first sample.</summary>
    public int FirstSample { get; set; }

    /// <summary>Graphs that were drawn for <c>sample</c> and may not have been written yet.</summary>
    public List<Snapshot> Graphs { get; } = [];

    public int SampleCount => Trace.Count - FirstSample;

    /// <summary>Orders a number of draws, the first after <paramref name="lead"/> trials.</summary>
    public void Order(int draws, long lead, long gap) =>
        Position = Position with { DrawsLeft = draws, Stretch = lead, Remaining = lead, Gap = gap };

    /// <summary>Turns the samples so far into burn-in, of which only enough is kept to plot.</summary>
    public void Discard()
    {
        const int MostKept = 128;
        while (SampleCount > MostKept)
            Thin();
        FirstSample = Trace.Count;
    }

    /// <summary>Keeps every other sample, the last included.</summary>
    public void Thin()
    {
        int kept = FirstSample;
        for (int row = FirstSample + ((SampleCount + 1) % 2); row < Trace.Count; row += 2)
            Trace[kept++] = Trace[row];
        Trace.RemoveRange(kept, Trace.Count - kept);
    }
}

/// <summary>The columns' values after a number of trials of a chain.</summary>
internal readonly record struct Observation(long Trials, double[] Values)
{
    /// <summary>A NaN that no arithmetic gives. It fills a column that was added after the row was drawn.</summary>
    public static readonly double Unrecorded = BitConverter.Int64BitsToDouble(0x7FF8_0000_0000_0A11);

    public bool Has(int column) =>
        BitConverter.DoubleToInt64Bits(Values[column]) != BitConverter.DoubleToInt64Bits(Unrecorded);
}

/// <summary>A chain's generator, counters and orders.</summary>
internal record struct ChainPosition
{
    public Rng Rng { get; set; }

    public long Trials { get; set; }

    public long Successes { get; set; }

    /// <inheritdoc cref="Walker.DetourSteps"/>
    public long DetourSteps { get; set; }

    public double Seconds { get; set; }

    public bool StartedFar { get; set; }

    /// <summary>The steps to spend on finding a far start, before anything else; 0 for none.</summary>
    public long FarSteps { get; set; }

    /// <summary>How many more times to tune during the present stretch, which is then burn-in.</summary>
    public int TuningsLeft { get; set; }

    public int DrawsLeft { get; set; }

    /// <summary>The trials from the last draw or order to the next draw.</summary>
    public long Stretch { get; set; }

    /// <summary>Those of them that are still to run.</summary>
    public long Remaining { get; set; }

    public long Gap { get; set; }
}
