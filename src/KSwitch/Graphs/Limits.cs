namespace KSwitch.Graphs;

/// <summary>How large an input may be. docs/formats.md states the same figures.</summary>
internal static class Limits
{
    public const int Nodes = 100_000_000;

    /// <summary>The walks index both ends of every edge with an int.</summary>
    public const int Edges = 500_000_000;

    /// <summary>In characters. One line may hold a hub's neighbours, or a whole graph in JSON.</summary>
    public const int LineLength = 1 << 28;

    public const int Nesting = 100;

    public const int Attributes = 10_000;

    public const long UnpackedBytes = 32L << 30;

    /// <summary>For a zip archive that comes through a pipe, and the unpacked parts of a workbook.</summary>
    public const int BytesInMemory = 1 << 30;

    /// <summary>How many nodes a header may announce that the rest of the file never mentions.</summary>
    public const int UnmentionedNodes = 10_000_000;

    /// <summary>How many edges the counts in a matrix may add up to.</summary>
    public const int CountedEdges = 50_000_000;

    public const long MatrixCells = 1_000_000_000;

    /// <summary>A matrix of distances with as many rows takes 800 MB.</summary>
    public const int DistanceRows = 10_000;

    /// <summary>
    /// The tips and forks of a tree, the numbers in a table of coordinates, and the members of all sets.
    /// </summary>
    public const int ListedItems = 20_000_000;

    /// <summary>The pairs of members in all groups, of which a projection is made.</summary>
    public const int ProjectedPairs = 200_000_000;

    /// <summary>The sum of a network's counts. A double still holds twice that without rounding.</summary>
    public const long Events = 1_000_000_000_000_000;

    /// <summary>Whether sums and products of such numbers stay finite.</summary>
    public static bool IsWeight(double value) => Math.Abs(value) <= 1e100;

    public static string Past(string what, long limit) =>
        FormattableString.Invariant($"{what} is past the limit of {limit:N0}. Check that the file is intact.");
}
