using KSwitch.Graphs;

namespace KSwitch.Walks;

/// <summary>What became of the units that a chain was never seen without.</summary>
/// <param name="Unexplained">
/// The units that plain switches take away, but only by breaking a constraint that no proof can be made from.
/// </param>
/// <param name="Locked">The units that a graph of the model lacks, and that the kernel did not bring back.</param>
/// <param name="Nodes">The labels of some nodes of the units that matter most.</param>
internal sealed record AuditResult(int Unexplained, int Locked, IReadOnlyList<string> Nodes)
{
    private const int MostNamed = 12;

    public static AuditResult Clean { get; } = new(0, 0, []);

    /// <summary>The chain's trials when it was audited.</summary>
    public long Trials { get; init; }

    /// <inheritdoc cref="IAudited.FindsOtherPhase"/>
    public bool HasOtherPhase { get; init; }

    /// <summary>The units that were neither taken away, even for a step, nor proven to be forced.</summary>
    public int Unproven { get; init; }

    /// <summary>Where to aim at the locked units. It is not stored.</summary>
    public Region[] Regions { get; init; } = [];

    /// <summary>Whether the chains have missed a part of the space, or may have.</summary>
    public bool Fails => Locked > 0 || Unproven > 0 || HasOtherPhase;

    public static AuditResult Of(Units locked, Units unproven, Units unexplained, Graph starter)
    {
        var nodes = (!locked.IsEmpty ? locked : !unproven.IsEmpty ? unproven : unexplained).Nodes;
        string[] labels = [.. nodes.Distinct().Take(MostNamed).Select(node => starter.Labels[node])];
        return new(unexplained.Count, locked.Count, labels) { Unproven = unproven.Count };
    }
}

/// <summary>Where a chain stands.</summary>
internal sealed record Stand(Snapshot Graph, double[] Tuning);

/// <summary>What an audit is given: a chain that has converged, and a walker to try things on.</summary>
/// <param name="Kernel">The chains' kernel.</param>
/// <param name="Walker">A walker of the audit's own.</param>
/// <param name="First">The chain that is audited.</param>
/// <param name="Persistence">What it has held.</param>
/// <param name="Trials">Its trials so far.</param>
/// <param name="Gap">Its trials between samples.</param>
/// <param name="Far">The other chains that started far from the network.</param>
internal sealed record Inquiry(
    Kernel Kernel, Walker Walker, Stand First, Persistence Persistence, long Trials, long Gap, Stand[] Far)
{
    /// <summary>With fewer looks, too many units are held by chance.</summary>
    public const int FewestLooks = 8;

    /// <summary>A unit that was there in 8 samples running and then in none of 64 is not there by chance.</summary>
    public const int GapsToReturn = 64;

    private const int MostFarChains = 2;

    public void MoveTo(Stand chain)
    {
        Walker.Load(chain.Graph);
        Kernel.LoadTuning(Walker, chain.Tuning);
    }

    /// <summary>Runs the walker's chain as it would run, and returns the units that it never has meanwhile.</summary>
    public Units NeverSeen(Units units, long gaps = GapsToReturn)
    {
        Space space = Kernel.Space;
        for (units = space.Sift(units, Walker, present: false); gaps > 0 && !units.IsEmpty; gaps--)
        {
            Kernel.Run(Walker, Gap);
            space.Aim(Walker, Kernel, Persistence, Gap);
            units = space.Sift(units, Walker, present: false);
        }

        return units;
    }

    /// <summary>The units that some chain from a far start never has, though it once had everything undone.</summary>
    public Units LackedByFarChain(Units units) => Far.Take(units.IsEmpty ? 0 : MostFarChains)
        .Select(far =>
        {
            MoveTo(far);
            return NeverSeen(units);
        })
        .FirstOrDefault(lacked => !lacked.IsEmpty, Units.None);
}
