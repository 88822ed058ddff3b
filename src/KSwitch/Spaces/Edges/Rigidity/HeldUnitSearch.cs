using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Spaces.Searches;
using KSwitch.Walks;
using static KSwitch.Spaces.Searches.RepairSearch;

namespace KSwitch.Spaces.Edges.Rigidity;

/// <summary>Takes from a walker's graph the units that no plain switch could, or proves that they are forced.</summary>
/// <param name="walker">The graph.</param>
/// <param name="steps">For all the searches that do not end at once.</param>
internal sealed class HeldUnitSearch(EdgeWalker walker, long steps)
{
    /// <summary>
    /// Most proofs take a few steps. No unit gets more than a share of all, as it may have no answer.
    /// </summary>
    private const long QuickSteps = 1 << 12, UnitsPerBudget = 4;

    /// <summary>A switch of up to this many edges is one that a far start's shuffle makes.</summary>
    private const int PlainSwitch = 3;

    private readonly bool hasOtherConstraints = walker.Model.Any(traits => !traits.Facts.Any(fact =>
        fact is Forbids or Pins or KeepsClassPairs or KeepsStrata or KeepsLayers or KeepsLengths or KeepsSupport));

    private readonly List<Unit> unproven = [], unexplained = [];
    private (EdgeEquations Equations, RepairSearch Search, bool ByKind)? current;
    private long spent;

    /// <inheritdoc cref="AuditResult.Unproven"/>
    public Units Unproven => Remaining(unproven);

    /// <inheritdoc cref="AuditResult.Unexplained"/>
    public Units Unexplained => Remaining(unexplained);

    /// <param name="open">The units to take away.</param>
    /// <param name="held">All the pairs that the chain has held.</param>
    /// <param name="isRelabelled">Whether the samples lose a link by relabelling, though the chain holds it.</param>
    public void Run(Units open, IEnumerable<Edge> held, Func<Edge, bool> isRelabelled)
    {
        HashSet<ulong> keys = PairKeys.Set(held.Select(walker.Set.Key));
        Unit[] units = [.. open.Links.Select(link => new Unit(link, null)),
            .. (open.Loads ?? []).Select(each => new Unit(each.Link, each.Load))];

        // Of such a link, another graph would mostly show only that labels move slowly, which does no harm.
        units = Array.FindAll(units, unit => !(isRelabelled(unit.Link) && IsLoose(unit)));

        // The quick proofs come first, as they shorten the others.
        foreach (Unit unit in units.Where(unit => Search(unit, new(QuickSteps)) == Outcome.Unknown).ToList())
        {
            // A change among the held pairs alone is the likeliest way to another part of the space.
            Scope amongHeld = new(Share()) { MayRemove = item => keys.Contains(walker.Set.Key(item.Link)) };
            if (Search(unit, amongHeld) != Outcome.Found
                && Search(unit, new(Share()) { ChecksFlow = true }) == Outcome.Unknown)
                (IsLoose(unit) ? unexplained : unproven).Add(unit);
        }
    }

    private long Share() => Math.Max(QuickSteps, (steps - spent) / UnitsPerBudget);

    /// <summary>Whether a plain switch takes it away, and breaks only what the equations cannot reason from.</summary>
    private bool IsLoose(Unit unit) => hasOtherConstraints && (IsByKind(unit) || Outcome.Found == Search(
        unit, new(steps / UnitsPerBudget) { MostRemovals = PlainSwitch, IgnoresOtherConstraints = true }));

    private bool IsByKind(Unit unit) => unit.Load is not null && walker.Model.ReadsWeights;

    private Outcome Search(Unit unit, Scope scope)
    {
        if (current?.ByKind != IsByKind(unit))
        {
            var fresh = new EdgeEquations(walker, IsByKind(unit));
            current = (fresh, new(fresh, walker.Cancellation), IsByKind(unit));
        }

        var (equations, search, _) = current.Value;
        var without = equations.Without(unit.Link, unit.Load);
        if (without.All(each => each.Change == 0))
            return Outcome.Found;
        long before = search.Steps;
        Outcome outcome = search.Run(without, scope);
        spent += search.Steps - before;
        if (outcome == Outcome.Found && !scope.IgnoresOtherConstraints)
            current = null;
        else if (outcome == Outcome.None && scope.IsWhole && without is [(var item, -1)])
            search.Fix(item);
        return outcome;
    }

    private static Units Remaining(List<Unit> units) => new(
        [.. units.Where(unit => unit.Load is null).Select(unit => unit.Link)],
        Loads: [.. units.Where(unit => unit.Load is not null)
            .Select(unit => new LoadedLink(unit.Link, unit.Load!.Value))]);

    /// <summary>A link with a load, or with any.</summary>
    private readonly record struct Unit(Edge Link, long? Load);
}
