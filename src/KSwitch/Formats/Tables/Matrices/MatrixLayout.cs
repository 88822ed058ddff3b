using KSwitch.Formats.Checks;
using KSwitch.Formats.Dialects;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Matrices;

/// <summary>A table read as a matrix. Columns are counted as in the table, from 0.</summary>
internal sealed record MatrixLayout() : Reading(Evidence.None)
{
    public override string Meaning => "a matrix";

    public override Message Option => $"{Setting.InputFormat.To("matrix")}";

    /// <summary>A name for each column of the table; null if there is no header.</summary>
    public required string[]? Header { get; init; }

    /// <summary>How many rows of the table the header takes. One in a comment takes none.</summary>
    public required int HeaderRows { get; init; }

    /// <summary>The first rows under the header.</summary>
    public required List<string[]> Body { get; init; }

    public required int Width { get; init; }

    /// <summary>The columns that together label a row; none if rows go by their numbers.</summary>
    public required int[] LabelColumns { get; init; }

    /// <summary>The columns of links.</summary>
    public required int[] CellColumns { get; init; }

    /// <summary>The columns of text that describe the rows.</summary>
    public required int[] TextColumns { get; init; }

    /// <summary>The kind, if the corner cell names one.</summary>
    public required GraphKind? Declared { get; init; }

    public MatrixDialect? Dialect { get; init; }

    /// <summary>Whether the cells hold words, of which most stand for a link.</summary>
    public bool HasWords { get; init; }

    /// <summary>Whether an empty column stands where the rows' labels would.</summary>
    public bool LacksLabels { get; init; }

    /// <summary>What kswitch wrote needs no check, and what a known program wrote may have had sums added.</summary>
    public Scrutiny Scrutiny => Dialect is not null ? Scrutiny.Sums
        : Declared is not null ? Scrutiny.None
        : Header is not null && HasRowLabels ? Scrutiny.Full
        : Scrutiny.Unlabelled;

    public bool HasRowLabels => LabelColumns.Length > 0;

    /// <summary>A column's label: its name, or else its number among the columns that are no labels.</summary>
    public string NameOf(int column) => Header?[column] ?? Numbers.Text(column - LabelColumns.LastOrDefault(-1));

    protected override bool Follows(Announcement found) => Dialect is not null;
}
