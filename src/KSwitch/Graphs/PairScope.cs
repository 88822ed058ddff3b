namespace KSwitch;

/// <summary>Which pairs of a bipartite graph a statistic is for. Other graphs have only one kind of pair.</summary>
public enum PairScope
{
    /// <summary>Two left nodes: two rows of a matrix.</summary>
    Left,

    /// <summary>Two right nodes: two of its columns.</summary>
    Right,

    /// <summary>A left node and a right one.</summary>
    Across,
}
