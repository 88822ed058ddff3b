namespace KSwitch.Formats.Tables.Matrices;

/// <summary>How much speaks for a table being a matrix, and no edge table with further columns.</summary>
internal sealed class MatrixEvidence
{
    /// <summary>A few stray words among the values are faults in a matrix, which the reader will point to.</summary>
    private const double LeastValues = 0.95;

    /// <summary>Ends and weights are seldom 0, and the cells of a matrix often.</summary>
    private const double SparseZeros = 0.2;

    /// <summary>The widths that an edge table of nothing but numbers seldom has, and all but never has.</summary>
    private const int Wide = 5, VeryWide = 20;

    private readonly MatrixLayout layout;
    private readonly List<string[]> cells;
    private readonly string[] labels;
    private readonly int width;
    private readonly bool isBinary, isSparse, hasDistinctLabels;

    private MatrixEvidence(MatrixLayout layout)
    {
        this.layout = layout;
        cells = layout.Body.ConvertAll(row => Pick(row, layout.CellColumns));
        labels = [.. layout.Body.Select(row => string.Join(' ', Pick(row, layout.LabelColumns)))];
        width = layout.CellColumns.Length;
        isBinary = cells.TrueForAll(row => row.All(MatrixCell.IsBinary));
        isSparse = cells.Sum(row => row.Count(MatrixCell.IsZero))
            >= SparseZeros * layout.Body.Sum(row => row.Length - (layout.HasRowLabels ? 1 : 0));
        hasDistinctLabels = labels.Distinct().Count() == labels.Length;

        static string[] Pick(string[] row, int[] columns) =>
            [.. columns.TakeWhile(column => column < row.Length).Select(column => row[column])];
    }

    private string[] Names => [.. layout.CellColumns.Select(layout.NameOf)];

    private bool HasWeights => Names.Any(RoleNames.IsWeightOrScore);

    /// <summary>
    /// Whether it is a square, as far as it was seen, whose diagonal is all 0, or all 1, or undefined.
    /// </summary>
    private bool IsHollow => cells.Count == width && cells.Select((row, i) => row.ElementAtOrDefault(i) ?? "")
        .All(cell => MatrixCell.IsZero(cell) || MatrixCell.IsUndefined(cell));

    private bool IsSymmetric => cells.Count == width && cells.TrueForAll(row => row.Length == width)
        && Enumerable.Range(0, width).All(i => Enumerable.Range(0, i).All(j => cells[i][j] == cells[j][i]));

    /// <summary>Unless its frame was evidence enough.</summary>
    public static MatrixLayout Weigh(MatrixLayout layout) => layout.Evidence > Evidence.None ? layout : layout with
    {
        Evidence = layout.Body.Count == 0 || layout.CellColumns.Length == 0
            ? Evidence.None
            : new MatrixEvidence(layout).Overall(),
    };

    private ColumnSample Column(int index) => new(index, layout.Header?[index], layout.Body);

    private Evidence Overall()
    {
        if (cells.Sum(row => row.Count(MatrixCell.IsValue)) < LeastValues * cells.Sum(row => row.Length))
            return isSparse && cells.Count > 1 && width >= 4 ? Evidence.Likely : Evidence.None;
        if (layout.Declared is not null)
            return Evidence.Certain;
        if (width + (layout.HasRowLabels ? 1 : 0) < 3)
            return Evidence.None;
        if (layout.LacksLabels && layout.CellColumns[0] > 0)
            return Evidence.Certain;
        if (layout.TextColumns.Length > 0 || layout.LabelColumns is [_, _, ..] or [> 0])
            return WithDescriptions();
        if (layout.Header is not null)
            return layout.HasRowLabels ? Labelled() : WithHeaderAlone();
        if (!layout.HasRowLabels)
            return Bare();
        return width < 3 || !hasDistinctLabels ? Evidence.None : isBinary ? Evidence.Certain : Evidence.Likely;
    }

    /// <summary>Two columns before the numbers are the ends of edges, unless they look like one label.</summary>
    private Evidence WithDescriptions()
    {
        ColumnSample[] words = [.. layout.LabelColumns.Union(layout.TextColumns).Order().Select(Column)];
        bool namesEnds = layout.Header is { } header
            && (ColumnNames.HasTwinNodes(header) || ColumnNames.FindLikelyEnds(header, layout.Body) is not null);
        if (width < 3 || namesEnds || (words is [var a, var b, ..] && a.PairsWith(b)))
            return Evidence.None;

        // As an end, a column of distinct words would leave each of its nodes one edge.
        bool isKey = layout.LabelColumns is [var only] && Column(only) is { IsNumeric: false, IsDistinct: true };
        bool namesRows = layout.LabelColumns is [0] && ColumnNames.IsOfRows(layout.Header?[0] ?? "");
        bool isOneLabel = layout.HeaderRows > 1 || words.All(column => column.Name is "")
            || (isKey && (isSparse || namesRows))
            || words.Count(column => column.Role == Role.Node && ColumnNames.Normal(column.Name ?? "") != "genus") < 2
                && words.Any(column => column.Index <= layout.CellColumns[0] && (!column.IsNumeric
                    || ColumnNames.IsOfRows(column.Name ?? "")));
        return !isOneLabel || !hasDistinctLabels || HasWeights
            ? (isSparse && cells.Count > 1 ? Evidence.Likely : Evidence.None)
            : isSparse ? Evidence.Certain
            : words[0].Index > 0 || layout.HeaderRows > 1 || width >= Wide
                || (isKey && namesRows) ? Evidence.Clear
            : Evidence.Possible;
    }

    /// <summary>Nothing but numbers. An edge list has few columns, and seldom links node 0 to itself.</summary>
    private Evidence Bare()
    {
        bool isEven = cells.TrueForAll(row => row.Length == width);
        if ((isBinary && cells.Count > 1) || (isEven && IsHollow) || (width >= Wide && IsSymmetric))
            return Evidence.Certain;
        if (isEven && (width >= VeryWide || IsSymmetric))
            return Evidence.Clear;
        double zeros = cells.Sum(row => row.Take(2).Count(MatrixCell.IsZero)) / (2.0 * cells.Count);
        bool hasZeroLoops = cells.Count(row => row.Length > 1 && row.Take(2).All(MatrixCell.IsZero)) > 1;
        return width >= Wide || (hasZeroLoops && zeros > 0.25) ? Evidence.Likely : Evidence.None;
    }

    private Evidence WithHeaderAlone() => isBinary || IsHollow || IsSymmetric ? Evidence.Certain
        : HasWeights ? Evidence.None
        : width >= Wide ? (isSparse && !StartsWithEnds() ? Evidence.Clear : Evidence.Likely)
        : isSparse ? Evidence.Possible
        : Evidence.None;

    private Evidence Labelled()
    {
        string[] names = Names;
        string corner = layout.Header![0];
        bool hasSameNames = labels.Length == width && !labels.Except(names).Any();
        if (hasSameNames && names is ["0", "1"] or ["0", "1", "2"] && !isBinary && !IsHollow)
            return Evidence.Likely;
        if (hasSameNames || (isBinary && !HasWeights))
            return corner.Length > 0 && !hasDistinctLabels && width < 4 ? Evidence.None : Evidence.Certain;
        if (width < Wide && HasWeights)
            return Evidence.None;
        bool areNumbers = labels.All(Numbers.IsNumber);
        if (corner.Length == 0)
            return areNumbers ? UnderRowNumbers() : Evidence.Certain;
        if (width < 4 && (!hasDistinctLabels || ColumnNames.FindLikelyEnds(layout.Header, layout.Body) is (0, 1)))
            return Evidence.None;
        if (width < 3 || !hasDistinctLabels || (areNumbers && StartsWithEnds()))
            return Evidence.Likely;
        return !areNumbers || (ColumnNames.IsOfRows(corner) && (isSparse || width >= Wide)) ? Evidence.Certain
            : isSparse && width > Wide ? Evidence.Clear
            : Evidence.Likely;
    }

    /// <summary>R and pandas leave the corner blank above the row numbers of an edge table, too.</summary>
    private Evidence UnderRowNumbers()
    {
        if (ColumnNames.HasTwinNodes(layout.Header!)
            || ColumnNames.FindLikelyEnds(layout.Header!, layout.Body) is (1, 2)
            && !ColumnNames.AreTwins(Names[0], Names[1]))
        {
            return width < Wide || !isSparse ? Evidence.None : Evidence.Likely;
        }

        if (width == 2)
            return Numbers.CountUp(labels) ? Evidence.None : Evidence.Likely;
        return StartsWithEnds() ? Evidence.Likely
            : (isSparse && width > 3) || width > Wide ? Evidence.Certain
            : !isSparse && width < Wide && Numbers.CountUp(labels) ? Evidence.Likely
            : Evidence.Clear;
    }

    /// <summary>Whether the first two columns of cells look like ends, and the others not like a matrix.</summary>
    private bool StartsWithEnds()
    {
        var (first, second) = (Column(layout.CellColumns[0]), Column(layout.CellColumns[1]));
        int zeros = cells.Sum(row => row.Skip(2).Count(MatrixCell.IsZero));
        return width <= Wide && ((width == 3 && first.FormsGridWith(second))
            || (first.PairsWith(second) && zeros <= SparseZeros * cells.Count * (width - 2)));
    }
}
