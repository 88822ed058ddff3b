using KSwitch.Constraints;
using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Traces;

namespace KSwitch.Checkpoints;

/// <summary>Tells whether two states belong to one run, as a resumed run or its shards must.</summary>
internal static class RunIdentity
{
    public const string OtherCode = "statistics or constraints that gave other values, through other code or data";

    /// <summary>The first thing that differs, as in "another graph"; null if nothing does.</summary>
    public static Message? Difference(RunState first, RunState second)
    {
        RunHeader a = first.Header, b = second.Header;
        RunRequest x = first.Request, y = second.Request;
        (bool Same, Message Otherwise)[] tests =
        [
            (x.DrawsGraphs == y.DrawsGraphs && first.Survey is null == second.Survey is null, "another command"),
            ((a.Graph.Kind, a.Graph.Nodes, a.Graph.Edges) == (b.Graph.Kind, b.Graph.Nodes, b.Graph.Edges),
                "another graph"),
            (a.Graph.Weighting?.AreCounts == b.Graph.Weighting?.AreCounts,
                $"another choice of {Setting.Weights} or {Setting.Counts}"),
            (a.Graph.Free == b.Graph.Free, $"another choice of {Setting.Free}"),
            (a.Graph.Shuffle == b.Graph.Shuffle, $"another choice of {Setting.Shuffle}"),
            (a.Keep.SequenceEqual(b.Keep) && (a.Allow, a.Labelling) == (b.Allow, b.Labelling),
                $"another model ({Setting.Keep}, {Setting.Allow} or {Setting.Labelling})"),
            (x.Fingerprint == y.Fingerprint, "another graph, node table, list of pairs, script or distances"),
            (a.Seed == b.Seed, $"another {Setting.Seed}"),
            ((x.K, x.MaxK) == (y.K, y.MaxK), $"another {Setting.K}"),
            ((x.BurnIn, x.Gap, x.HasGivenLengths) == (y.BurnIn, y.Gap, y.HasGivenLengths),
                $"other lengths ({Setting.BurnIn}, {Setting.Gap} or {Setting.Samples})"),
            (x.Chains == y.Chains, $"another number of {Setting.Chains}"),
            (x.Shards == y.Shards, "another number of shards"),
            (x.ExactP == y.ExactP, $"another choice of {Setting.ExactP}"),
            (x.Criterion == y.Criterion, $"another choice of {Setting.Alpha} or {Setting.Fdr}"),
            (second.Survey is null || first.Survey?.IsLike(second.Survey) == true,
                $"another observable, other pairs, nodes or sets, or another choice of {Setting.Fdr}"),
            (Asked(first).Select(Name).SequenceEqual(Asked(second).Select(Name)), "other observables"),
            (Asked(first).Zip(Asked(second)).All(pair => AreSame(pair.First, pair.Second)), OtherCode),
            (first.Readings is null || second.Readings is null
                || first.Readings.SequenceEqual(second.Readings, EqualityComparer<double>.Create(AreSame)), OtherCode),
            (first.CarriedFingerprint is not { } carried || carried == (second.CarriedFingerprint ?? carried),
                "other weights, edge attributes or ids"),
        ];
        return tests.FirstOrDefault(test => !test.Same).Otherwise;
    }

    /// <summary>
    /// Whether today's code disowns a saved graph: a constraint refuses it, or a statistic of the user's gives another
    /// value than was drawn from it.
    /// </summary>
    public static bool DisownsAChain(RunState saved, NullModel model, Observable[] observables, GraphView view)
    {
        Rule[] rules = [.. model.Rules.Where(rule => rule.Traits.IsUsersOwn)];
        var own = observables.Index().Where(each => each.Item.IsUsersOwn && each.Index < Asked(saved).Count()).ToList();
        return saved.Ensembles.Any(ensemble => ensemble.Chains.Any(chain =>
        {
            view.Show(chain.Graph);
            bool isAtDraw = chain.Trace is [.., var last] && last.Trials == chain.Position.Trials
                && !ensemble.Walk.IsMetastable && !model.DealsFreely; // Else the draw may have been of another graph.
            return !rules.All(rule => rule.Holds(view)) || (isAtDraw && !own.All(each => AreSame(
                chain.Trace[^1].Values[each.Index], saved.Columns[each.Index].Record(each.Item, view))));
        }));
    }

    /// <summary>Which observables are watched is each release's own choice.</summary>
    private static IEnumerable<Column> Asked(RunState state) => state.Columns.Where(column => !column.IsWatched);

    private static string Name(Column column) => column.Name;

    private static bool AreSame(Column first, Column second) =>
        (first.ObservedCount, first.IsRevised) == (second.ObservedCount, second.IsRevised)
        && AreSame(first.Observed, second.Observed);

    /// <summary>Another machine's mathematical functions may round the other way.</summary>
    private static bool AreSame(double first, double second) => first.Equals(second)
        || (!double.IsInteger(first) && Math.Abs(first - second) <= 1e-12 * Math.Abs(first));
}
