using KSwitch.Formats.Json;
using static KSwitch.GraphKind;

namespace KSwitch.Formats.Dialects;

/// <summary>A kind of file that announces itself, and so needs no guess; and the table of them all.</summary>
/// <param name="Name">What results call it. Checkpoints store it, so it never changes.</param>
/// <param name="Title">The same within a sentence.</param>
internal abstract record Dialect(string Name, string Title)
{
    /// <summary>The first that fits is taken. Each has a sample in the tests, and a line in docs/formats.md.</summary>
    public static IReadOnlyList<Dialect> All { get; } =
    [
        new MatrixDialect("qiime", "QIIME's feature table")
        {
            Starts = ["#otu*|#zotu*|#asv*|#feature*"],
            Beside = "taxonomy|taxon|consensuslineage|confidence",
        },
        new MatrixDialect("mothur", "mothur's shared file")
        {
            Starts = ["label", "group", "numotus|numasvs|numphylos"],
            LabelColumn = 1,
            SectionColumn = 0,
        },
        new EdgeDialect("maf", "a mutation annotation file (MAF)")
        {
            Ends = ("hugosymbol", "tumorsamplebarcode"),
            Kind = Bipartite,
            NoNode = "Unknown",
            Attributes = "variantclassification|varianttype",
            Doubtful = ("variantclassification", "silent|intron|igr|rna|3utr|5utr|3flank|5flank", "change no protein"),
        },
        new EdgeDialect("biogrid", "BioGRID's table of interactions")
        {
            Starts = ["#biogridinteractionid"],
            Ends = ("entrezgeneinteractora", "entrezgeneinteractorb"),
            NoNode = "-",
        },
        new EdgeDialect("mitab", "a PSI-MITAB table")
        {
            Starts = ["#idsinteractora|#idinteractora"],
            Ends = ("idsinteractora|idinteractora", "idsinteractorb|idinteractorb"),
            NoNode = "-",
        },
        new EdgeDialect("sif", "SIF with a header")
        {
            Starts = ["source|participanta", "interaction|interactiontype", "target|participantb"],
            Ends = ("source|participanta", "target|participantb"),
        },
        new EdgeDialect("gephi", "Gephi's table of edges") { Starts = ["source", "target", "type"], HasKinds = true },
        new EdgeDialect("konect", "KONECT's edge list")
        {
            Comments = [("% sym|% sym *", Undirected), ("% asym|% asym *", Directed), ("% bip|% bip *", Bipartite)],
            StatesSize = true,
        },
        new EdgeDialect("snap", "an edge list in SNAP's style")
        {
            Comments =
            [
                ("undirected|undirected graph*|undirected network*", Undirected),
                ("directed|directed graph*|directed network*", Directed),
                ("bipartite|bipartite graph*|bipartite network*", Bipartite),
            ],
        },
        new JsonDialect("biom", "a BIOM table", "matrix_type", Biom.Read),
        new JsonDialect("hif", "a HIF hypergraph", "incidences", Hif.Read) { Format = "hif" },
        new NodeLinkDialect("cytoscape", "Cytoscape's JSON", "elements|0/data/id|0/data/source|nodes/0/data/id")
        {
            Names = ["name", "shared_name"],
        },
        new NodeLinkDialect("networkx", "NetworkX's JSON", "multigraph"),
        new NodeLinkDialect("d3", "D3's JSON", "links/0/source"),
        new NodeLinkDialect("graphology", "graphology's JSON", "options/type|nodes/0/key")
        {
            Ids = ["key", "id"],
            MayMix = true,
        },
    ];

    /// <summary>Null for one of a later release, which a checkpoint may name.</summary>
    public static Dialect? Named(string name) => All.FirstOrDefault(each => each.Name == name);
}
