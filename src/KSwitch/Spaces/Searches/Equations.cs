using KSwitch.Walks;

namespace KSwitch.Spaces.Searches;

/// <summary>
/// The part of a model that is linear: items, such as links, and sums of them that must stay within bounds.
/// </summary>
/// <remarks>All amounts are changes from one graph of the model, which the walker has.</remarks>
internal abstract class Equations
{
    /// <summary>The items that the graph has.</summary>
    public abstract IEnumerable<LoadedLink> Present { get; }

    /// <summary>About how many steps a <see cref="TryLoad"/> is worth.</summary>
    public abstract int Size { get; }

    /// <summary>By how much an item may change, whatever the sums.</summary>
    public abstract (long Least, long Most) RoomOf(LoadedLink item);

    /// <summary>By how much a sum may.</summary>
    public abstract (long Least, long Most) RoomOf(Account account);

    /// <summary>What one more of an item adds to each sum. The first two are those of its two ends.</summary>
    public abstract (Account Account, long Amount)[] PostingsOf(LoadedLink item);

    /// <summary>
    /// Every item that could move a sum in a direction, and whether it must then rise or fall. Null if they are too
    /// many to list.
    /// </summary>
    public abstract IEnumerable<(LoadedLink Item, int Step)>? WaysToMove(Account account, int direction);

    /// <summary>Moves the walker to the changed graph if that meets the other constraints too.</summary>
    public abstract bool TryLoad(IEnumerable<(LoadedLink Item, long Change)> changes);
}

/// <summary>Names a sum. Those of a higher kind have fewer ways to move, as a rule.</summary>
internal readonly record struct Account(int Kind, int First, int Second);
