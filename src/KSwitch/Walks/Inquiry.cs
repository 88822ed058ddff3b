using KSwitch.Graphs;

namespace KSwitch.Walks;

/// <summary>What became of the units that a chain was never seen without.</summary>
/// <param name="Unexplained">The units that nothing shows to be forced, and that no search could take away.</param>
/// <param name="Locked">The units that a graph of the model lacks, and that the kernel did not bring back.</param>
/// <param name="Nodes">The labels of some of the locked units' nodes, or else of the unexplained ones'.</param>
internal sealed record AuditResult(int Unexplained, int Locked, IReadOnlyList<string> Nodes)
{
    private const int MostNamed = 12;

    public static AuditResult Clean { get; } = new(0, 0, []);

    /// <summary>The chain's trials when it was audited.</summary>
    public long Trials { get; init; }

    /// <inheritdoc cref="IAudited.FindsOtherPhase"/>
    public bool HasOtherPhase { get; init; }

    /// <summary>Whether it shows that the chains have missed a part of the space.</summary>
    public bool Fails => Locked > 0 || HasOtherPhase;

    public static string[] Name(IEnumerable<int> nodes, Graph starter) =>
        [.. nodes.Distinct().Take(MostNamed).Select(node => starter.Labels[node])];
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

    /// <summary>Calls locked the held units that a chain from a far start never has; null if there are none.</summary>
    /// <remarks>
    /// It serves where no search finds its way round the constraints, as with a kept strength or total.
    /// </remarks>
    public AuditResult? AskFarChains()
    {
        foreach (Stand far in Far.Take(MostFarChains))
        {
            MoveTo(far);
            Units away = Persistence.Held!;
            for (int round = 0; round <= GapsToReturn && !away.IsEmpty; round++)
            {
                Kernel.Run(Walker, round == 0 ? 0 : Gap);
                away = Kernel.Space.Sift(away, Walker, present: false);
            }

            if (away.IsEmpty)
                continue;

            // Marks are sorted by their kind, so that the nodes of the heaviest edges are named first.
            var (links, marks) = (away.Links, away.Marks ?? []);
            var nodes = Enumerable.Reverse(marks).Select(mark => mark.Target)
                .Concat(links.SelectMany(link => new[] { link.Source, link.Target }));
            int locked = Math.Max(links.Length, marks.DistinctBy(mark => mark.Source).Count());
            return new(0, locked, AuditResult.Name(nodes, Walker.Starter));
        }

        return null;
    }
}
