namespace KSwitch;

/// <summary>What a test says of one observable, at a level, 5% by default, over all that were asked for.</summary>
public enum Finding
{
    /// <summary>The run cannot tell: it has not settled, or the p-value is within its own error of the level.</summary>
    Undecided,

    /// <summary>The network's value is not surprising.</summary>
    None,

    /// <summary>It is surprisingly high.</summary>
    High,

    /// <summary>It is surprisingly low.</summary>
    Low,
}
