using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Spaces;
using KSwitch.Statistics;
using KSwitch.Statistics.Weighted;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Runs;

/// <summary>
/// Where a measure or a constraint may not be the question that the user meant to ask of this network.
/// </summary>
internal static class Cautions
{
    /// <summary>A constraint that rules out a tenth of all graphs passes this many about once in a thousand.</summary>
    private const int Draws = 64;

    private const int TrialsPerEdge = 4, FewestTrials = 256;

    /// <summary>On larger graphs, the draws would hold up the run for seconds.</summary>
    private const int MostEdges = 100_000;

    public static Message[] Of(Graph starter, IEnumerable<Observable> observables) =>
    [
        .. observables.SelectMany(observable => observable.Cautions()).Distinct(),
        .. IgnoredWeights.Caution(
            starter, observables.Where(each => !each.ReadsWeights && !each.IsUsersOwn).Select(each => each.Name)),
    ];

    public static Message[] Of(NullModel model, IEnumerable<Observable> observables, CancellationToken cancellation) =>
    [
        .. Of(model.Starter, observables).Union(model.Rules.SelectMany(rule => rule.Cautions)),
        .. OutlyingWeights.Caution(model.Starter, observables.Where(each => !model.LeavesInvariant(each))),
        .. Idle(model, cancellation),
        .. model.Starter.Decks is { } decks ? OfShuffle(model.Starter, decks) : [],
    ];

    /// <summary>A shuffle leaves one node of each deck in place, on average.</summary>
    private static Message[] OfShuffle(Graph starter, Decks decks)
    {
        var sides = decks.Members.GroupBy(deck => deck[0] < starter.LeftCount)
            .Where(side => side.Any(deck => deck.Length > 1)).SelectMany(side => side).ToArray();
        double staying = (double)sides.Length / sides.Sum(deck => deck.Length);
        return staying <= Decks.MostStaying ? [] :
        [
            $"The classes of {Setting.Shuffle.To(decks.Name)} are so small that {100 * staying:0}% of the nodes stay "
            + $"in place in a shuffle, and little can be found. Use fewer classes.",
        ];
    }

    /// <summary>The constraints that graphs with the same degrees meet anyway. Most fail on the first.</summary>
    private static IEnumerable<string> Idle(NullModel model, CancellationToken cancellation)
    {
        var idle = model.Constraints.Zip(model.RulesOfEach)
            .Where(kept => kept.Second.Length > 0 && !kept.Second.Any(rule => rule.Traits.ReadsSlots)).ToList();
        if (idle.Count == 0 || !model.Switches || model.Starter.EdgeCount is < 2 or > MostEdges)
            return [];
        Kernel kernel = MoveCatalog.Default(SpaceCatalog.Of(NullModel.Of(model.Starter, model.Labelling)));
        Walker walker = kernel.Space.NewWalker(cancellation);
        walker.Rng = Rng.For(0, 0, 0);
        walker.Load(model.Starter.Snapshot);
        var view = new GraphView(model.Starter, []) { Cancellation = cancellation };
        for (int draw = 0; draw < Draws && idle.Count > 0; draw++)
        {
            kernel.Run(walker, FewestTrials + (TrialsPerEdge * model.Starter.EdgeCount));
            view.Show(walker.Graph);
            idle.RemoveAll(kept => !kept.Second.All(rule => rule.Holds(view)));
        }

        return idle.Select(kept => $"'{kept.First.Name}' constrains little or nothing here: it held in each of {Draws} "
            + "random graphs with the same degrees.");
    }
}
