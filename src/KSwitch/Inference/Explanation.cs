using KSwitch.Messages;
using KSwitch.Statistics.Weighted;
using KSwitch.Traces;
using static System.FormattableString;

namespace KSwitch.Inference;

/// <summary>Says in plain words how far a result can be trusted, and what to do if it cannot.</summary>
internal sealed class Explanation(Verdict verdict, RunState state, Summaries summaries)
{
    /// <summary>Above this R-hat, chains are in different places, and not merely short.</summary>
    private const double FarFromMixed = 1.5;

    /// <summary>A start is far if its overlap with the network is within this many sds of the samples' own.</summary>
    private const double FarWithin = 4;

    private static readonly Setback KeepLess = new("", "Keep less.");

    private readonly Sweep sweep = verdict.Sweep;

    private bool KeepsStrengths => state.Columns.Any(column => column.IsLean);

    /// <summary>What to do about chains that disagree for good, if this model is of the kind that makes them.</summary>
    private Setback? Loosen => (state.Ensembles[^1].Walk.IsMetastable, state.Header.Keep) switch
    {
        (false, _) => null,
        _ when KeepsStrengths => new(
            "More time may not help: a tight tolerance on the strengths locks the heaviest edges in place.",
            "Widen the tolerance."),
        (_, [var only]) => new(
            $"More time may not help: '{only}' can hold parts of a network in place for longer than any run.",
            "If so, keep less."),
        (_, var several) => new("", $"A model that keeps only some of {string.Join(", ", several)} may settle."),
    };

    private Setback MoreTime => new("", state.Request.IsSaved ? "Repeat the command to go on."
        : Message.Of($"Allow more time with {Setting.MaxTime}; with {Setting.Checkpoint.Taking("DIR")} a run goes on "
            + $"where it stopped."));

    /// <summary>The one thing to do about a run that cannot be trusted. It ends the paragraph that says why.</summary>
    public Message? NextStep => verdict.Status switch
    {
        Status.Frozen => Frozen().Step,
        Status.Unsettled => Unsettled().Step,
        _ => null,
    };

    /// <param name="atypical">The findings of Besag and Clifford's test, if the run has to rely on it.</param>
    public IEnumerable<Message> Paragraphs(IReadOnlyList<Atypical>? atypical = null)
    {
        if (atypical is [_, ..])
            yield return WithoutMixing(atypical);
        yield return verdict.Status switch
        {
            Status.Unique =>
                "Unique: this network is the only graph that meets the constraints, so they explain all of it.",
            Status.Frozen => Invariant($"Frozen: none of {state.Reported.Sum(walk => walk.Trials):N0} trials changed ")
                + $"the graph, so the samples say nothing. " + Frozen().Told,
            Status.Settled => $"Settled. {Reach()}",
            _ when atypical is [_, ..] => $"Do not rely on the other numbers. {Unsettled().Told}",
            _ => $"Unsettled: do not rely on this result. {Unsettled().Told}",
        };
        if (atypical is [])
            yield return "A test that needs no mixing finds nothing surprising; slow mixing makes it cautious.";
        if (verdict.Status == Status.Settled && Held() is { } held)
            yield return held;
        if (Misled() is { } misled)
            yield return misled;
        foreach (Message note in state.Remarks)
            yield return note;
        if (state.Request.Shards > 1)
        {
            yield return Invariant(
                $"This is shard {state.Request.Shard} of {state.Request.Shards}, judged on its own chains alone.");
        }
    }

    private static string WithoutMixing(IReadOnlyList<Atypical> found)
    {
        var byDirection = found.ToLookup(each => each.Estimate.Finding != Finding.Undecided);
        string List(bool hasDirection, Func<Estimate, string> words) => FindingList.Names(
            [.. byDirection[hasDirection].Select(each => $"{words(each.Estimate)} (p ≤ {Digits.Chance(each.P)})")]);
        string directed = List(true, each => $"{each.Name} is {(each.Finding == Finding.Low ? "low" : "high")}");
        string undirected = List(false, each => each.Name);
        return "Unsettled: the null's mean is unknown, but a test that needs no mixing shows that the network is not a "
            + "typical draw of this model"
            + (undirected == "" ? "." : $" in {undirected}. The direction is undecided.")
            + (directed == "" ? "" : $" Every chain agrees that {directed}.");
    }

    private Setback Frozen() =>
        verdict.Doubt == Doubt.Stopped ? new("The run was stopped early.", $"Allow more time with {Setting.MaxTime}.")
        : state.Request.K is not null
            ? new("Switches of this size may be unable to move it.", $"Raise {Setting.K}, or leave {Setting.K} out.")
        : state.Header.Graph.Free != Free.None ? new(
            $"With {Setting.Free} each graph is drawn afresh, and no other met the constraints.",
            $"Keep less, or leave {Setting.Free} out.")
        : KeepsStrengths ? new("The tolerance on the strengths locks every edge in place.", "Widen the tolerance.")
        : new("The constraints may allow no other graph.", "Keep less." + Message.If(
            state.Header.Graph.Weighting is { AreCounts: false } && !state.Header.Keep.Contains("links"),
            $" To move the weights alone, give {Setting.Keep.To("links")}."));

    private string Reach()
    {
        if (sweep.Top.Walk.IsIndependent)
            return "Each sample was drawn afresh from the whole model, so there is no chain to check.";
        string least = summaries.Worst(sweep.Top).Ess >= Convergence.LeastEss ? "at least" : "about";
        string chains = Invariant($"The chains agree and hold {least} {Convergence.LeastEss} effective samples");
        string far = Far();
        return (verdict.Coverage, verdict.Threshold) switch
        {
            (Coverage.Proven, null) => $"{chains}, and the walk can reach every graph of the model.{far}",
            (Coverage.Proven, var k) => Invariant(
                $"{chains}. The results agree from k={k} on, and k={sweep.Top.Walk.K} can reach every graph."),
            (Coverage.Plateau, var k) => Invariant(
                $"{chains}. The results agree from k={k} to k={sweep.Top.Walk.K}, ")
                + $"which is evidence that these reach every graph, not proof.{far}",
            _ => $"{chains}. Nothing proves that {sweep.Top.Walk.Title} reaches every graph, "
                + "but the default walk, which reaches further, agrees.",
        };
    }

    /// <summary>Claims a far start only if it was measured to be as far from the network as the samples are.</summary>
    private string Far()
    {
        Ensemble widest = state.Ensembles[^1];
        double least = widest.Chains.Select(chain => chain.StartOverlap).Where(double.IsFinite).Append(1).Min();
        bool byWeight = state.Header.Graph.Weighting is { AreCounts: true } || KeepsStrengths;
        return least < 1
            && summaries.Of(widest).Any(each => each.Name == (byWeight ? StarterWeights.Overlap : "overlap")
            && least <= each.Mean + (FarWithin * each.Sd))
            ? Invariant($" Chains that started far from the network, with {least:0%} of its ")
                + $"{(byWeight ? "weight in place" : "edges")}, found the same."
            : "";
    }

    private string? Held() => state.Audit switch
    {
        null when state.Audited.Chains[0].Persistence.Held is null =>
            "An earlier release drew these samples, and did not look for parts that never move. Run afresh to check.",
        { Unexplained: > 0 } audit =>
            $"The constraints force, or all but force, {Quote.Count(audit.Unexplained, "edge")} at the nodes "
            + $"{Quote.List(audit.Nodes)}: plain switches take them away, but no graph without was found that meets "
            + "the constraints. That is not a proof.",
        _ => null,
    };

    private Setback Unsettled() => verdict.Doubt switch
    {
        Doubt.Stopped when state.LacksShards =>
            new("Some of its shards have not been run.", "Run them, and merge again."),
        Doubt.Stopped => MoreTime.Before(summaries.Worst(Unfinished()).Rhat > FarFromMixed ? Loosen : null)
            .After($"The run was stopped before it had finished.{Slowest(Unfinished())}"),
        Doubt.Locked when state.Audit!.HasOtherPhase => new(
            "The chains agree, but further starts packed their triangles into other cliques, and stayed "
            + "there. So it is not known which cliques most graphs of the model have, and more time may not tell.",
            "Keep less, or report only the range that the chains give."),
        Doubt.Locked when state.Audit!.Locked == 0 => new(
            $"The chains agree, but none moved {Quote.Count(state.Audit.Unproven, "edge")} at the nodes "
            + $"{Quote.List(state.Audit.Nodes)}. No search found a graph without them, and nothing proves that there "
            + $"is none.",
            $"If they are to stay, {Setting.Pin} them; else keep less, or test that part on its own."),
        Doubt.Locked => new(
            $"The chains agree, but {state.Audited.Walk.Title} never moved {Quote.Count(state.Audit!.Locked, "edge")} "
            + $"that other graphs of the model lack, at the nodes {Quote.List(state.Audit.Nodes)}.",
            Unlock()),
        Doubt.NotConverged when state.SettledBeforeSampling => new(
            $"The chains had settled, but the samples asked for are too few or too close.{Slowest(sweep.Top)}",
            $"Raise {Setting.Samples}, or leave it out."),
        Doubt.NotConverged when Convergence.AgreeSoFar(summaries.Of(sweep.Top)) => new(
            $"Nothing shows that the chains have not mixed, but the samples are too few to tell.{Slowest(sweep.Top)}",
            $"Raise {Setting.Samples}, or leave the lengths out."),
        Doubt.NotConverged =>
            new($"The chains have not converged.{Slowest(sweep.Top)}", "Give longer lengths, or leave them out."),
        Doubt.NoPlateau when state.Reported[^2] is { Successes: > 0 } below && !Differs(below) => new(
            $"There are too few effective samples to show that {sweep.Top.Walk.Title} agrees with a smaller k.",
            "Draw more samples, further apart."),
        Doubt.NoPlateau => new(
            $"The results still change at {sweep.Top.Walk.Title}, so a larger k may change them again.",
            $"Sweep further, as with {Setting.K.To($"2..{sweep.Top.Walk.K + 2}")}, or leave {Setting.K} out."),
        Doubt.NoFarStart => FarStart()
            .After("The chains agree, but all began at the network, and under such constraints all can be "
                + "stuck near it."),
        Doubt.CheckNotConverged => (Loosen ?? MoreTime).After(
            $"The default walk, which checks that nothing is out of reach, has not converged.{Slowest(state.Check!)}"),
        Doubt.CheckDisagrees =>
            (state.Request.K is null ? Loosen ?? KeepLess : new("", $"Raise {Setting.K}, or leave {Setting.K} out."))
                .After(
                $"The default walk, which reaches further, does not confirm it{Contrast(sweep.Top, state.Check!)}."),
        Doubt.Unchecked => new(
            Invariant($"The results agree from k={sweep.Threshold} on, but every chain began at the network, and ")
            + "under such constraints all can be stuck near it.",
            "Leave the lengths out, so that kswitch checks that."),
        _ => new(
            $"The chains agree, but chains that share a starter do so even when they miss most graphs, and nothing "
            + $"shows that {sweep.Top.Walk.Title} reaches them all.",
            $"Leave the lengths out, so that kswitch checks it, or sweep with {Setting.K.To("2..6")}."),
    };

    private Message Unlock() =>
        state.Request.K is not null && state.Audited.Walk.IsPapers
            ? $"Leave {Setting.K} out, so that kswitch can aim switches at them."
        : state.Request.BurnIn is not null ? "Leave the lengths out, so that kswitch can aim switches at them."
        : KeepsStrengths ? "Heavy edges lock under a tight tolerance on the strengths: widen it."
        : state.Header.Graph.Weighting is { AreCounts: true } ? "Keep less, or test that part on its own."
        : Message.Of($"Test that part on its own, or hold it in place with {Setting.Pin}.");

    private Setback FarStart() =>
        state.Request.Chains == 1 ? new("", "Run at least two chains, so that one can start far away.")
        : state.Request.HasGivenLengths
            ? new("No start far away was found within the burn-in.", "Lengthen the burn-in, or leave the lengths out.")
        : (Loosen ?? KeepLess).After("No start far away could be found to check them against.");

    private Ensemble Unfinished() => state.Ensembles.FindLast(walk => walk.Stage != Stage.Done) ?? sweep.Top;

    /// <summary>
    /// After a space, a sentence on the observable that is furthest from converging, if any is short of it.
    /// </summary>
    private string Slowest(Ensemble ensemble)
    {
        Estimate? worst = summaries.Of(ensemble)
            .Where(estimate => estimate.Sd > 0 && !Convergence.IsAmple(estimate))
            .MinBy(estimate => estimate.Ess);
        if (worst is null || double.IsNaN(worst.Ess))
            return "";
        return $" In {ensemble.Walk.Title}, {worst.Name} has R-hat {Digits.Rhat(worst.Rhat)} "
            + Invariant($"and {worst.Ess:0} effective samples; ")
            + Invariant($"it needs an R-hat below {Convergence.MostRhat}, and {Convergence.LeastEss} of those.");
    }

    /// <summary>Whether ordinary swaps gave another answer than the walks that can be trusted.</summary>
    private string? Misled()
    {
        Ensemble swaps = state.Reported[0];
        if (verdict.Status != Status.Settled || swaps.Walk.K != 2 || !(verdict.Threshold > 2))
            return null;
        return swaps.Successes == 0 ? "Ordinary swaps (k=2) would have misled: they cannot change this network at all."
            : Differs(swaps)
                ? $"Ordinary swaps (k=2) would have misled: they gave another answer{Contrast(swaps, sweep.Top)}."
                : "Ordinary swaps (k=2) could not be shown to agree.";
    }

    private bool Differs(Ensemble smaller) =>
        Comparison.Of(summaries.Of(smaller), summaries.Of(sweep.Top)) == Agreement.Differ;

    /// <summary>An observable on which two walks differ, preferably one that was asked for.</summary>
    private string Contrast(Ensemble first, Ensemble second) => summaries.Of(first).Zip(summaries.Of(second))
        .Where(pair => Comparison.Of(pair.First, pair.Second) == Agreement.Differ)
        .OrderBy(pair => pair.First.IsWatched)
        .ThenByDescending(pair => Math.Abs(pair.First.Mean - pair.Second.Mean) / (pair.First.Sd + pair.Second.Sd))
        .Select(pair => $" ({pair.First.Name}: {FindingList.Spread(pair.First)} by {first.Walk.Title}, "
            + $"{FindingList.Spread(pair.Second)} by {second.Walk.Title})")
        .FirstOrDefault("");
}
