namespace KSwitch;

/// <summary>The degrees that a null model does not keep. Checkpoints store these numbers.</summary>
public enum Free
{
    /// <summary>All degrees are kept.</summary>
    None = 0,

    /// <summary>Those of the left side of a bipartite graph: the totals of a matrix's rows.</summary>
    Left = 1,

    /// <summary>Those of the right side: the totals of its columns.</summary>
    Right = 2,

    /// <summary>The in-degrees of a directed graph.</summary>
    In = 3,

    /// <summary>Its out-degrees.</summary>
    Out = 4,

    /// <summary>Only the number of edges is kept.</summary>
    All = 5,
}
