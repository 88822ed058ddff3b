using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Statistics;

namespace KSwitch;

/// <summary>What all of a model's rules come to.</summary>
public sealed partial class NullModel
{
    /// <summary>The most that any constraint keeps of the links.</summary>
    internal Support Support { get; }

    /// <summary>What all the constraints on strengths come to; null if there is none.</summary>
    internal StrengthBounds? Strengths { get; }

    /// <summary>Whether every strength is bounded, out and in.</summary>
    internal bool HoldsStrengths =>
        Strengths is { BoundsOut: true } kept && (kept.BoundsIn || Starter.Kind != GraphKind.Directed);

    /// <summary>Whether switches can change its links.</summary>
    internal bool Switches => !Starter.DegreesVary && Support != Support.Links;

    /// <inheritdoc cref="Traits.ReadsSlots"/>
    internal bool ReadsSlots => Any(traits => traits.ReadsSlots);

    /// <inheritdoc cref="Traits.Recounts"/>
    internal bool Recounts => Any(traits => traits.Recounts);

    internal bool KeepsJointDegrees =>
        Any(traits => traits.IgnoresLabels && traits.Find<KeepsClassPairs>() is not null);

    /// <summary>Whether a constraint reads which edge has which weight.</summary>
    internal bool ReadsWeights => Starter.Weighting is not null && ReadsSlots && !DealsFreely;

    /// <summary>
    /// Whether it has weights that no constraint reads, so that any dealing within the layers will do.
    /// </summary>
    internal bool DealsFreely => Starter.Weighting is { AreCounts: false }
        && !Any(traits => traits.ReadsSlots && traits.Find<KeepsLayers>() is null);

    /// <summary>
    /// The count that cliques could supply. With several, cliques that suit one would break the rest.
    /// </summary>
    internal Rule? Condensing =>
        Rules.Where(rule => rule.Traits.NeedsDetours).ToArray() is [var only] && Has<Condenses>() ? only : null;

    /// <summary>The pairs that are always linked, by <see cref="Edge.Key"/>. Never written to.</summary>
    internal HashSet<ulong> Pinned => field ??= PairKeys.Set(All<Pins>().SelectMany(pins => pins.Keys));

    /// <summary>The same for those that never are.</summary>
    internal HashSet<ulong> Forbidden => field ??= PairKeys.Set(All<Forbids>().SelectMany(forbids => forbids.Keys));

    internal Cargo Cargo => field ??= new(Starter, All<KeepsLayers>().Select(kept => kept.Layers));

    /// <summary>Each node's stratum, among those that all the constraints together tell apart.</summary>
    internal int[] Strata =>
        field ??= EndClasses.Finest(Starter.NodeCount, All<KeepsStrata>().Select(kept => kept.Classes)).OfSource;

    /// <summary>Whether some constraint has the trait.</summary>
    internal bool Any(Func<Traits, bool> has) => Rules.Any(rule => has(rule.Traits));

    internal IEnumerable<TFact> All<TFact>()
        where TFact : Fact => Rules.SelectMany(rule => rule.Traits.Facts).OfType<TFact>();

    internal bool Has<TFact>()
        where TFact : Fact => All<TFact>().Any();

    /// <summary>Whether the observable is known to be decided by what the model keeps.</summary>
    internal bool LeavesInvariant(Observable observable)
    {
        string name = observable.Name;
        bool bySpace = name switch
        {
            _ when Starter.Decks is not null => !observable.ReadsNodes,
            _ when Support == Support.Links && !observable.ReadsWeights =>
                !name.StartsWith("overlap:", StringComparison.Ordinal),
            "wedges" or "stars4" => Allows == Allow.None && (!Starter.DegreesVary || Support == Support.Degrees),
            "strength-assortativity" => Support == Support.Links && HoldsStrengths,
            "entropy" or "fill" => !Starter.HasCounts,
            "loops" => !Allows.HasFlag(Allow.Loops),
            "multi-edges" => !Allows.HasFlag(Allow.MultiEdges),
            "transitivity" or "clustering" => Starter.Kind == GraphKind.Bipartite,
            _ => false,
        };
        return ToleranceOf(observable) == 0 || (!observable.IsUsersOwn && (bySpace || Any(traits =>
            traits.Implies.Contains(name) || traits.Implies.Contains(StatisticEntry.StemOf(name)))));
    }

    /// <summary>The tolerance within which the observable is kept; null if it is not.</summary>
    internal long? ToleranceOf(Observable observable) => All<KeepsCount>()
        .Where(kept => kept.Count.Name == observable.Name && Equals(kept.Count.Origin, observable.Origin))
        .Min(kept => (long?)kept.Tolerance);
}
