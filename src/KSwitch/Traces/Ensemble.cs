using KSwitch.Walks;

namespace KSwitch.Traces;

/// <summary>The chains of one walk, and how far the choice of their lengths has come.</summary>
internal sealed class Ensemble(WalkFacts walk, List<Chain> chains)
{
    /// <summary>The walk that its chains ran last.</summary>
    public WalkFacts Walk { get; set; } = walk;

    public List<Chain> Chains => chains;

    public Stage Stage { get; set; }

    /// <summary>Whether its chains belong to the round of work in progress.</summary>
    public bool InRound { get; set; }

    /// <summary>Whether it has settled, and samples on only because a finding is too close to call.</summary>
    public bool IsDeciding { get; set; }

    /// <summary>The effective size to reach. It rises when a comparison or a finding is too noisy.</summary>
    public double TargetEss { get; set; }

    /// <summary>The budget of the last try for a far start.</summary>
    public long FarSteps { get; set; }

    public long Gap => chains.Max(chain => chain.Position.Gap);

    public long Trials => chains.Sum(chain => chain.Position.Trials);

    public long Successes => chains.Sum(chain => chain.Position.Successes);

    public long Work => Trials + chains.Sum(chain => chain.Position.DetourSteps);

    public double TrialsPerStep => Trials / (double)Work;

    public bool HasMoved => Successes > 0 || chains.Any(chain => chain.Persistence.Changes > 0);

    /// <summary>Whether it has nothing more to do for the run to settle.</summary>
    public bool HasFinished => Stage == Stage.Done || IsDeciding;
}

/// <summary>What a verdict needs to know of a <see cref="Kernel"/>.</summary>
internal sealed record WalkFacts(int K, string Method, bool IsPapers, bool IsProven, bool IsMetastable)
{
    /// <summary>As <see cref="Kernel.Signature"/>; empty if the checkpoint did not record it.</summary>
    public string Signature { get; init; } = "";

    /// <inheritdoc cref="Offer.IsIndependent"/>
    public bool IsIndependent { get; init; }

    /// <summary>What it stands for in a run, in any release: the paper's k, or 0 for the default walk.</summary>
    public int Role => IsPapers ? K : 0;

    /// <summary>Sorts a run's walks: the paper's by rising k, then the default walk.</summary>
    public (bool IsDefault, int K) Order => (!IsPapers, K);

    public static WalkFacts Of(Kernel kernel) =>
        new(kernel.K, kernel.Method, kernel.IsPapers, kernel.IsProven, kernel.IsMetastable)
        {
            Signature = kernel.Signature,
            IsIndependent = kernel.IsIndependent,
        };

    /// <summary>The paper's walk always starts at the network.</summary>
    public bool NeedsFarStart => IsMetastable && !IsPapers;

    public string Title => IsPapers ? $"k={K}" : "the default walk";
}

/// <summary>What an ensemble's chains are doing. Checkpoints store these numbers.</summary>
internal enum Stage
{
    MeasuringAcceptance = 0,

    /// <summary>Drawing samples that are kept if the diagnostics allow, and become burn-in if not.</summary>
    Converging = 1,

    /// <summary>Drawing a number of samples that was set beforehand.</summary>
    Sampling = 2,

    Done = 3,
}
