namespace KSwitch.Messages;

/// <summary>The options that messages mention. Checkpoints store their keys, so a key never changes.</summary>
internal static class Setting
{
    public static Mention Allow => Keyed("allow");
    public static Mention Alpha => Keyed("alpha");
    public static Mention Among => Keyed("among");
    public static Mention BurnIn => Keyed("burn-in");
    public static Mention Chains => Keyed("chains");
    public static Mention Checkpoint => Keyed("checkpoint");
    public static Mention Columns => Keyed("columns");
    public static Mention Counts => Keyed("counts");
    public static Mention Covariates => Keyed("covariates");
    public static Mention Distances => Keyed("distances");
    public static Mention DropUnplaced => Keyed("drop-unplaced");
    public static Mention Encoding => Keyed("encoding");
    public static Mention ExactP => Keyed("exact-p");
    public static Mention Fdr => Keyed("fdr");
    public static Mention Forbid => Keyed("forbid");
    public static Mention Format => Keyed("format");
    public static Mention Free => Keyed("free");
    public static Mention Gap => Keyed("gap");
    public static Mention Header => Keyed("header");
    public static Mention InputFormat => Keyed("input-format");
    public static Mention K => Keyed("k");
    public static Mention Keep => Keyed("keep");
    public static Mention Labelling => Keyed("labelling");
    public static Mention MaxTime => Keyed("max-time");
    public static Mention MinDegree => Keyed("min-degree");
    public static Mention MinWeight => Keyed("min-weight");
    public static Mention Nodes => Keyed("nodes");
    public static Mention Null => Keyed("null");
    public static Mention Observe => Keyed("observe");
    public static Mention Pairs => Keyed("pairs");
    public static Mention Partial => Keyed("partial");
    public static Mention Pin => Keyed("pin");
    public static Mention Precision => Keyed("precision");
    public static Mention RowLabels => Keyed("row-labels");
    public static Mention Samples => Keyed("samples");
    public static Mention Seed => Keyed("seed");
    public static Mention Sets => Keyed("sets");
    public static Mention Shard => Keyed("shard");
    public static Mention Sheet => Keyed("sheet");
    public static Mention Shuffle => Keyed("shuffle");
    public static Mention Skip => Keyed("skip");
    public static Mention Threads => Keyed("threads");
    public static Mention Weights => Keyed("weights");
    public static Mention Zeros => Keyed("zeros");

    /// <summary>Its values are "undirected", "directed" and "bipartite".</summary>
    public static Mention Kind => Keyed("kind");
    public static Mention Undirected => Kind.To("undirected");
    public static Mention Directed => Kind.To("directed");
    public static Mention Bipartite => Kind.To("bipartite");

    public static Mention Keyed(string key) => new(PartKind.Setting, key);
}
