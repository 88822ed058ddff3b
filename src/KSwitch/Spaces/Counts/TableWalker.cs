using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Walks;

namespace KSwitch.Spaces.Counts;

/// <summary>The working copy of one chain's table of counts.</summary>
internal sealed class TableWalker(CountSpace space, CancellationToken cancellation) : Walker(space.Model, cancellation)
{
    private readonly GraphView view = new(space.Starter, []) { Cancellation = cancellation };

    public CountTable Table { get; } = new(space.Layout);

    public override Snapshot Graph => Table.Save();

    public override void Load(Snapshot graph) => Table.Load(graph);

    public override Snapshot Save(Snapshot last) => Table.Save();

    public override bool Has(Edge link) => Table.Count(link) > 0;

    /// <summary>Whether a table meets these constraints, by a recount.</summary>
    public bool Meets(IEnumerable<Rule> rules, Snapshot table)
    {
        view.Show(table);
        return rules.All(rule => rule.Holds(view));
    }
}
