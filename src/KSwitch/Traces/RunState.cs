using KSwitch.Messages;
using KSwitch.Walks;

namespace KSwitch.Traces;

/// <summary>All that a run has done. It is what a checkpoint stores, and the verdict depends on nothing else.</summary>
internal sealed class RunState(RunHeader header, RunRequest request, Column[] columns, List<Ensemble> ensembles)
{
    public RunHeader Header { get; set; } = header;

    public RunRequest Request { get; set; } = request;

    /// <summary>What the user's own code gave on the probe graphs; null if the checkpoint did not record it.</summary>
    public double[]? Readings { get; set; }

    /// <summary>A hash of what only samples carry, such as weights; null if the checkpoint did not record it.</summary>
    public ulong? CarriedFingerprint { get; set; }

    /// <summary>What has happened to the run that its conclusion must tell, a paragraph each.</summary>
    public List<Message> Notes { get; } = [];

    /// <summary>What every conclusion repeats: the reader's guesses, and the notes.</summary>
    public IEnumerable<Message> Remarks => Header.Graph.Assumptions.Concat(Notes);

    /// <summary>Walks of an earlier release that today's run has no use for. They are kept, and not judged.</summary>
    public List<Ensemble> Retired { get; } = [];

    public Column[] Columns { get; set; } = columns;

    /// <summary>The paper's walks by rising k, then the default walk if it is run.</summary>
    public List<Ensemble> Ensembles => ensembles;

    /// <summary>The sums of a test of each pair or node. Such a run draws graphs, as <c>sample</c> does.</summary>
    public Survey? Survey { get; set; }

    /// <summary>The two halves of Besag and Clifford's chain, if asked for.</summary>
    public Ensemble? SerialTest { get; set; }

    /// <summary>The same test, if it was run unasked because the chains did not settle.</summary>
    public Ensemble? Fallback { get; set; }

    /// <summary>The last audit of the units that the first chain of <see cref="Audited"/> has always held.</summary>
    public AuditResult? Audit { get; set; }

    /// <summary>Where the chains' triangles were when the run was last judged, if most were in cliques.</summary>
    public Condensation? Condensation { get; set; }

    /// <summary>How often an audit has sent the chains back to burn-in.</summary>
    public int AuditsFailed { get; set; }

    /// <summary>The number of samples ordered. 0 while kswitch is choosing lengths, or if it is free.</summary>
    public int SamplesOrdered { get; set; }

    /// <summary>Whether the chains had settled when the drawing of that number began.</summary>
    public bool SettledBeforeSampling { get; set; }

    /// <summary>Whether the model was shown to hold one graph.</summary>
    public bool IsUnique { get; set; }

    /// <summary>Whether a merge lacks some of the run's shards.</summary>
    public bool LacksShards { get; init; }

    /// <summary>For <c>sample</c>: the graphs below this index have been handed over.</summary>
    public int Delivered { get; set; }

    /// <summary>The walks that the result reports: the paper's if there are any, or else the default one.</summary>
    public List<Ensemble> Reported => ensembles.FindAll(ensemble => ensemble != Check);

    /// <summary>The default walk, if it runs beside the paper's to see whether they miss part of the space.</summary>
    public Ensemble? Check => ensembles is [_, .., { Walk.IsPapers: false } last] ? last : null;

    public IEnumerable<Ensemble> All => SerialTest is null ? ensembles : ensembles.Prepend(SerialTest);

    /// <summary>The walk that graphs are drawn from; in a test, the one with the widest reach.</summary>
    public Ensemble Audited => Request is { DrawsGraphs: true, K: not null } ? Reported[^1] : ensembles[^1];

    /// <summary>Whether the chains have come to rest at a place where their held edges have not been audited.</summary>
    public bool AwaitsAudit => All.All(ensemble => ensemble.Stage == Stage.Done)
        && !(Request.DrawsGraphs && SamplesOrdered > 0)
        && Audited.Chains[0] is { Persistence.Looks: >= Inquiry.FewestLooks } first
        && Audit?.Trials != first.Position.Trials;

    /// <summary>Every ensemble that it stores.</summary>
    public IEnumerable<Ensemble> Stored => [.. All, .. Retired, .. Fallback is null ? [] : new[] { Fallback }];

    /// <summary>
    /// Whether the walk needs a start far from the network on the dispersed side, and no chain has had one.
    /// </summary>
    public bool LacksFarStart(Ensemble ensemble) => ensemble.Walk.NeedsFarStart
        && !ensemble.Chains.Any(chain => Request.SideOf(chain) == StartSide.Dispersed && chain.Position.StartedFar);

    /// <summary>Adds a note once. It takes the place of the plain text that an earlier release stored for it.</summary>
    public void Note(Message paragraph)
    {
        if (Notes.FindIndex(paragraph.Restates) is >= 0 and int known)
            Notes[known] = paragraph;
        else if (!Notes.Exists(note => note.Restates(paragraph)))
            Notes.Add(paragraph);
    }
}

/// <summary>The options that shape a run, with the defaults filled in. A run resumes only under the same.</summary>
/// <param name="Fingerprint">A hash of the graph, the model and whatever else the names here leave out.</param>
/// <param name="DrawsGraphs">Whether it is <c>sample</c> rather than <c>test</c>.</param>
/// <param name="K">The smallest k asked for.</param>
/// <param name="MaxK">The largest.</param>
/// <param name="BurnIn">The burn-in, if given.</param>
/// <param name="Gap">The gap, if given.</param>
/// <param name="HasGivenLengths">Whether every length was given.</param>
/// <param name="Chains">The chains of each walk, over all shards.</param>
/// <param name="ExactP">Whether Besag and Clifford's test is run.</param>
/// <param name="Shard">This run's shard, from 0.</param>
/// <param name="Shards">The number of shards; 1 for a whole run.</param>
internal sealed record RunRequest(
    ulong Fingerprint,
    bool DrawsGraphs,
    int? K,
    int? MaxK,
    long? BurnIn,
    long? Gap,
    bool HasGivenLengths,
    int Chains,
    bool ExactP,
    int Shard,
    int Shards)
{
    public Criterion Criterion { get; init; } = Criterion.Usual;

    /// <summary>Whether the run has a checkpoint, without which it has no fingerprint.</summary>
    public bool IsSaved => Fingerprint != 0;

    /// <summary>
    /// Where a chain starts, if its walk calls for far starts. Four chains cover all sides, as do two far ones.
    /// </summary>
    public StartSide SideOf(Chain chain) => (Chains, chain.Index % 4) switch
    {
        (_, 1) => StartSide.Dispersed,
        (_, 3) or (3, 2) or (2, 0) => StartSide.Condensed,
        _ => StartSide.Network,
    };

    /// <summary>A chain's part of the samples. Sample i comes from chain i mod <see cref="Chains"/>.</summary>
    public int ShareOf(int samples, Chain chain) => (int)(((long)samples + Chains - 1 - chain.Index) / Chains);
}
