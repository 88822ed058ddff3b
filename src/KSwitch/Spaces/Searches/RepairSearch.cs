using KSwitch.Walks;

namespace KSwitch.Spaces.Searches;

/// <summary>Finds a graph of the model without some items, or proves that there is none.</summary>
/// <remarks>
/// It takes the items away, and then mends one broken sum at a time, the one with the fewest ways first. Any graph
/// without the items must mend that sum in one of those ways, and each is tried. So a search that runs out of ways
/// has a proof, and one that runs out of steps has nothing. It is not symmetric, so it serves audits and never a walk.
/// </remarks>
internal sealed class RepairSearch(Equations equations, CancellationToken cancellation)
{
    /// <summary>A search goes as deep as it changes items, and the stack is not endless.</summary>
    private const int MostChanges = 1000;

    private readonly Dictionary<LoadedLink, Variable> variables = [];
    private readonly Dictionary<Account, Sum> sums = [];
    private readonly Dictionary<(Account, int), (LoadedLink Item, int Step)[]?> ways = [];
    private readonly List<Sum> broken = [];
    private readonly List<(Variable Variable, long Change, long Least, long Most)> journal = [];
    private Scope scope = new(0);
    private int removals, depth;
    private long stepsLeft;
    private bool isComplete;

    public enum Outcome
    {
        /// <summary>The walker has such a graph, and the equations are out of date.</summary>
        Found,

        /// <summary>There is none within the scope.</summary>
        None,

        Unknown,
    }

    /// <summary>The steps of all its searches.</summary>
    public long Steps { get; private set; }

    /// <param name="most">For each item, the most that its change may be.</param>
    /// <param name="within">How far to search.</param>
    public Outcome Run((LoadedLink Item, long Change)[] most, Scope within)
    {
        (scope, stepsLeft, isComplete, removals, depth) = (within, within.Steps, true, 0, 0);
        bool isPossible = Array.TrueForAll(most, each => Cap(VariableOf(each.Item), each.Change));
        bool isFound = isPossible && !(scope.ChecksFlow && IsCutOff()) && Mend();
        Undo(0);
        Steps += within.Steps - stepsLeft;
        return isFound ? Outcome.Found : isComplete ? Outcome.None : Outcome.Unknown;
    }

    /// <summary>Notes that an item has been proven never to fall, which shortens later proofs.</summary>
    public void Fix(LoadedLink item) => VariableOf(item).Least = 0;

    private bool Cap(Variable variable, long most)
    {
        if (variable.Least > most)
            return false;
        Set(variable, Math.Min(0, most), variable.Least, Math.Min(variable.Most, most));
        removals += most < 0 ? 1 : 0;
        return true;
    }

    private bool Mend()
    {
        cancellation.ThrowIfCancellationRequested();
        if (broken is [] && Accepts())
            return true;

        // If the sums hold and another constraint does not, any graph further on lacks one more item.
        var choices = depth >= MostChanges ? null
            : broken is [] ? Open([.. equations.Present.Select(item => (item, -1))])
            : Narrowest();
        isComplete &= choices is not null;
        int mark = journal.Count;
        foreach (var (item, step) in choices ?? [])
        {
            if (--stepsLeft < 0)
            {
                isComplete = false;
                break;
            }

            if (Take(VariableOf(item), step))
                return true;
        }

        Undo(mark);
        return false;
    }

    /// <summary>Searches on with one more step. If that fails, it closes the step to the ways after it.</summary>
    private bool Take(Variable variable, int step)
    {
        var (mark, change, removed) = (journal.Count, variable.Change, step < 0 ? 1 : 0);
        Set(variable, change + step, step > 0 ? change + 1 : variable.Least, step > 0 ? variable.Most : change - 1);
        (removals, depth) = (removals + removed, depth + 1);
        if (Mend())
            return true;
        (removals, depth) = (removals - removed, depth - 1);
        Undo(mark);
        Set(variable, change, step > 0 ? variable.Least : change, step > 0 ? change : variable.Most);
        return false;
    }

    private bool Accepts()
    {
        stepsLeft -= equations.Size;
        return scope.IgnoresOtherConstraints || equations.TryLoad(journal.Select(entry => entry.Variable).Distinct()
            .Where(variable => variable.Change != 0).Select(variable => (variable.Item, variable.Change)));
    }

    /// <summary>The ways of the broken sum that has the fewest, with those that mend the most first.</summary>
    private List<(LoadedLink Item, int Step)>? Narrowest()
    {
        List<(LoadedLink Item, int Step)>? fewest = null;

        // A sum that is too high has only the items of the graph to look through.
        foreach (Sum sum in broken.OrderBy(sum => (sum.Direction, -sum.Account.Kind)))
        {
            if (fewest is not { Count: <= 1 } && WaysOf(sum.Account, sum.Direction) is { } all
                && Open(all) is var open && !(open.Count >= fewest?.Count))
                fewest = open;
        }

        stepsLeft -= 8 * (fewest?.Count ?? 0);
        return fewest is not { Count: > 1 } ? fewest : [.. fewest.OrderBy(way => VariableOf(way.Item).Postings
            .Sum(posting => posting.Sum.Harm(way.Step * posting.Amount)))];
    }

    private List<(LoadedLink Item, int Step)> Open((LoadedLink Item, int Step)[] all)
    {
        stepsLeft -= all.Length;
        return [.. all.Where(way =>
            (way.Step > 0 || (!(removals >= scope.MostRemovals) && scope.MayRemove?.Invoke(way.Item) != false))
            && CanStep(way))];
    }

    private bool CanStep((LoadedLink Item, int Step) way)
    {
        var (change, (least, most)) = variables.TryGetValue(way.Item, out Variable? known)
            ? (known.Change, (known.Least, known.Most))
            : (0, equations.RoomOf(way.Item));
        return change + way.Step >= least && change + way.Step <= most;
    }

    /// <summary>
    /// Whether one end that lacks an item has no alternating path to another. That proves what branching would take
    /// exponentially long to.
    /// </summary>
    private bool IsCutOff()
    {
        var lacking = journal.Where(entry => entry.Variable.Change < 0)
            .SelectMany(entry => equations.PostingsOf(entry.Variable.Item)[..2]).Select(end => end.Account).ToList();
        HashSet<(Account, int)> seen = [(lacking[0], +1)];
        for (Queue<(Account Account, int Direction)> open = new(seen); open.TryDequeue(out var end);)
        {
            cancellation.ThrowIfCancellationRequested();
            if (WaysOf(end.Account, end.Direction) is not { } all || (stepsLeft -= all.Length) < 0)
                return false;
            foreach (var way in all.Where(CanStep))
            {
                var ends = equations.PostingsOf(way.Item);
                Account other = ends[ends[0].Account == end.Account ? 1 : 0].Account;
                if (way.Step > 0 && lacking.LastIndexOf(other) > 0)
                    return false;
                if (seen.Add((other, -way.Step)))
                    open.Enqueue((other, -way.Step));
            }
        }

        return true;
    }

    private (LoadedLink Item, int Step)[]? WaysOf(Account account, int direction) =>
        ways.TryGetValue((account, direction), out var known)
            ? known
            : ways[(account, direction)] = equations.WaysToMove(account, direction)?.ToArray();

    private Variable VariableOf(LoadedLink item)
    {
        if (variables.TryGetValue(item, out Variable? known))
            return known;
        Sum SumOf(Account account) =>
            sums.GetValueOrDefault(account) ?? (sums[account] = new(account, equations.RoomOf(account)));
        var (least, most) = equations.RoomOf(item);
        return variables[item] = new(item, [.. equations.PostingsOf(item).Select(to => (SumOf(to.Account), to.Amount))])
        {
            Least = least,
            Most = most,
        };
    }

    private void Set(Variable variable, long change, long least, long most)
    {
        journal.Add((variable, variable.Change, variable.Least, variable.Most));
        Write(variable, change, least, most);
    }

    private void Undo(int mark)
    {
        for (int entry = journal.Count - 1; entry >= mark; entry--)
            Write(journal[entry].Variable, journal[entry].Change, journal[entry].Least, journal[entry].Most);
        journal.RemoveRange(mark, journal.Count - mark);
    }

    private void Write(Variable variable, long change, long least, long most)
    {
        foreach (var (sum, amount) in variable.Postings)
        {
            bool held = sum.Direction == 0;
            sum.Change += (change - variable.Change) * amount;
            if (held && sum.Direction != 0)
                broken.Add(sum);
            else if (!held && sum.Direction == 0)
                broken.Remove(sum);
        }

        (variable.Change, variable.Least, variable.Most) = (change, least, most);
    }

    /// <summary>How far a search goes.</summary>
    /// <param name="Steps">About how many items it may look at.</param>
    public sealed record Scope(long Steps)
    {
        public int? MostRemovals { get; init; }

        public Func<LoadedLink, bool>? MayRemove { get; init; }

        /// <summary>Whether it is the whole model, so that finding nothing is a proof.</summary>
        public bool IsWhole => this is { MostRemovals: null, MayRemove: null };

        /// <summary>Whether it first looks for a cut, which may take a pass over the whole graph.</summary>
        public bool ChecksFlow { get; init; }

        /// <summary>Whether it asks only of the sums. It then leaves the walker alone.</summary>
        public bool IgnoresOtherConstraints { get; init; }
    }

    private sealed class Variable(LoadedLink item, (Sum Sum, long Amount)[] postings)
    {
        public LoadedLink Item => item;

        public (Sum Sum, long Amount)[] Postings => postings;

        public long Change { get; set; }

        public long Least { get; set; }

        public long Most { get; set; }
    }

    private sealed class Sum(Account account, (long Least, long Most) room)
    {
        public Account Account => account;

        public long Change { get; set; }

        /// <summary>The way that it must move; 0 if it holds.</summary>
        public int Direction => Math.Sign(Lack(Change));

        /// <summary>1 if an amount would take it further from its bounds, and -1 if nearer.</summary>
        public int Harm(long amount) => Math.Sign(Math.Abs(Lack(Change + amount)) - Math.Abs(Lack(Change)));

        private long Lack(long change) => Math.Clamp(change, room.Least, room.Most) - change;
    }
}
