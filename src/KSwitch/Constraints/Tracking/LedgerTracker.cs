using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Switching;

namespace KSwitch.Constraints.Tracking;

/// <summary>A tracker that keeps many counts at once. Its deviation is the sum of how far each is off.</summary>
/// <param name="needsNeighbors">As <see cref="Tracker.NeedsNeighbors"/>.</param>
/// <param name="accounts">If they are numbered from 0, how many there are. An array then holds them.</param>
/// <param name="isJumpy">
/// Whether the numbered accounts can jump by many units in one switch, such as one that links two hubs. Those units
/// then count for less, or no detour would make such a switch.
/// </param>
internal abstract class LedgerTracker(bool needsNeighbors, int accounts = 0, bool isJumpy = false)
    : Tracker(needsNeighbors)
{
    /// <summary>In a jumpy account, the first two units count in full, and after those one in eight.</summary>
    private const int FullUnits = 2, UnitsPerFurther = 8;

    private readonly int[] numbered = new int[accounts];

    /// <summary>Of any other accounts, only those that are off.</summary>
    private readonly Dictionary<long, int> balances = [];
    private readonly List<(long Account, int Amount)> pending = [];
    private readonly (int Account, int Amount)[] weighed = new (int, int)[accounts];
    private int weighings;

    /// <summary>The energy of each unit in the first accounts. Detours fit it.</summary>
    public double[] Tilts { get; set; } = [];

    /// <summary>By how much each numbered account is off.</summary>
    public ReadOnlySpan<int> Balances => numbered;

    protected long Imbalance { get; private set; }

    public override void Reset()
    {
        base.Reset();
        Array.Clear(numbered);
        balances.Clear();
        pending.Clear();
        (Imbalance, TiltRise) = (0, 0);
    }

    public override void Finish(Switch change) => Next = Imbalance;

    /// <summary>Amounts that add up to each account's balance in the graph as it stands.</summary>
    protected abstract IEnumerable<(long Account, int Amount)> Surpluses();

    protected override long Recount()
    {
        foreach (var (account, amount) in Surpluses())
            Adjust(account, amount);
        return Imbalance;
    }

    /// <summary>Forgets what was weighed, before a switch is weighed afresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void BeginWeighing() => (Next, TiltRise, weighings) = (Imbalance, 0, 0);

    /// <summary>Foresees a posting to a numbered account, without making it. Each may be weighed once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Weigh(int account, int amount)
    {
        Next += Rise(account, amount);
        TiltRise += Tilt(account) * amount;
        weighed[weighings++] = (account, amount);
    }

    /// <summary>Makes the postings that were weighed, for good.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void PostWeighed()
    {
        foreach (var (account, amount) in weighed.AsSpan(0, weighings))
            numbered[account] += amount;
        Imbalance = Next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Post(long account, int amount)
    {
        TiltRise += Tilt(account) * amount;
        pending.Add((account, amount));
        Adjust(account, amount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Settle(bool accepted)
    {
        for (int i = 0; !accepted && i < pending.Count; i++)
            Adjust(pending[i].Account, -pending[i].Amount);
        pending.Clear();
        TiltRise = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Rise(int account, int amount) => Size(numbered[account] + amount) - Size(numbered[account]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Tilt(long account) => (ulong)account < (ulong)Tilts.Length ? Tilts[account] : 0;

    /// <summary>What a balance adds to the deviation. There is no branch on it, as none could be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Size(int balance)
    {
        int size = (balance ^ (balance >> 31)) - (balance >> 31);
        int excess = (size - FullUnits) & ((FullUnits - size) >> 31);
        return isJumpy ? size - excess + (excess / UnitsPerFurther) : size;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Adjust(long account, int amount)
    {
        if ((ulong)account >= (ulong)numbered.Length)
        {
            AdjustOther(account, amount);
            return;
        }

        Imbalance += Rise((int)account, amount);
        numbered[account] += amount;
    }

    private void AdjustOther(long account, int amount)
    {
        ref int balance = ref CollectionsMarshal.GetValueRefOrAddDefault(balances, account, out _);
        Imbalance += Math.Abs(balance + amount) - Math.Abs(balance);
        if ((balance += amount) == 0)
            balances.Remove(account);
    }
}
