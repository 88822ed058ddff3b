using System.Text.RegularExpressions;
using KSwitch.Graphs;

namespace KSwitch.Formats.Tables;

/// <summary>A column's name and first cells, and what they show of its role.</summary>
/// <param name="index">Its place, from 0.</param>
/// <param name="name">Its header, if the table has one.</param>
/// <param name="rows">The first rows below the header.</param>
internal sealed partial class ColumnSample(int index, string? name, List<string[]> rows)
{
    /// <summary>Two columns of ends have at least this share of the smaller one's labels in common.</summary>
    private const double LeastShared = 0.25;

    /// <summary>Loops are rarer than this among edges, and coincidences of two attributes are not.</summary>
    private const double MostLoops = 0.1;

    /// <summary>Fewer rows have no repeated pair by chance.</summary>
    private const int FewestInGrid = 8;

    private const int FirstYear = 1500, LastYear = 2100;

    public int Index => index;

    public string? Name => name;

    /// <summary>One for each row, empty ones included.</summary>
    public string[] Cells => field ??= [.. rows.Select(row => row.ElementAtOrDefault(index) ?? "")];

    /// <summary>The distinct cells that hold something.</summary>
    public HashSet<string> Labels => field ??= [.. Cells.Where(IsFilled)];

    /// <summary>The numbers in order; none unless all that it holds are numbers.</summary>
    public double[] Values => field ??= Labels.All(Numbers.IsNumber)
        ? [.. Cells.Where(IsFilled).Select(cell => Numbers.TryParse(cell, out double value) ? value : 0)]
        : [];

    public bool IsNumeric => Values.Length > 0;

    public bool IsWhole => IsNumeric && Values.All(double.IsInteger);

    public bool HasFractions => IsNumeric && !IsWhole;

    public bool IsDistinct => Labels.Count == Cells.Length;

    public bool IsSorted => IsNumeric && Values.Zip(Values.Skip(1)).All(pair => pair.First <= pair.Second);

    public bool HoldsDates => Labels.Count > 0 && Labels.All(Date.IsMatch);

    public bool HoldsYears => IsWhole && Values.All(value => value is >= FirstYear and <= LastYear);

    /// <summary>
    /// The greatest number that divides all differences of its whole numbers, as a clock's tick does.
    /// </summary>
    public double Step => IsWhole && Labels.Count > 2 ? Values.Select(value => value - Values[0]).Aggregate(Gcd) : 0;

    /// <summary>Whether the next column is called Y, so that an X is one of a pair.</summary>
    public bool IsBeforeY { get; init; }

    /// <summary>By the name, unless the cells leave no doubt. Single letters depend on their place.</summary>
    public Role Role => HoldsDates ? Role.Time : name is null ? Role.Node : ColumnNames.Normal(name) switch
    {
        "t" when IsNumeric && (index > 1 || (index == 0 && IsSorted)) => Role.Time,
        "w" or "n" when IsNumeric && index > 1 => Role.Weight,

        // R reads its own row numbers back under X, and then saves them again.
        "x" when name == "X" && index < 2 && !IsBeforeY && IsWhole && Numbers.CountUp(Cells) => Role.RowNumber,
        "id" when !IsDistinct => Role.Node,
        _ => RoleNames.Of(name),
    };

    /// <summary>The share of the smaller one's labels that both columns have.</summary>
    public double Shared(ColumnSample other) =>
        Labels.Count(other.Labels.Contains) / Math.Max(1.0, Math.Min(Labels.Count, other.Labels.Count));

    /// <summary>Whether both hold whole numbers or both text, and few rows have the same in both.</summary>
    public bool IsLike(ColumnSample other) => (IsNumeric ? IsWhole && other.IsWhole : !other.IsNumeric)
        && Cells.Zip(other.Cells).Count(pair => pair.First == pair.Second) <= MostLoops * Cells.Length;

    /// <summary>Whether the two look like the ends of edges among one set of nodes.</summary>
    public bool PairsWith(ColumnSample other) => IsLike(other) && Shared(other) >= LeastShared && HasRangeOf(other);

    /// <summary>Whether no pair comes twice, though each label often does, as in a melted matrix.</summary>
    public bool FormsGridWith(ColumnSample other) => Cells.Length >= FewestInGrid && !HasFractions
        && !other.HasFractions
        && 2 * Math.Max(Labels.Count, other.Labels.Count) <= Cells.Length
        && !RepeatsPairWith(other);

    public bool MeetsInSomeRow(ColumnSample other) => Cells.Zip(other.Cells).Any(pair => pair.First == pair.Second);

    public bool RepeatsPairWith(ColumnSample other) => Cells.Zip(other.Cells).Distinct().Count() < Cells.Length;

    /// <summary>Whether neither column's largest number is far above the other's.</summary>
    public bool HasRangeOf(ColumnSample other) => !IsNumeric || !other.IsNumeric
        || (Values.Min() >= 0 && other.Values.Min() >= 0
            && Math.Max(Values.Max(), other.Values.Max()) <= (2 * Math.Min(Values.Max(), other.Values.Max())) + 1);

    private static bool IsFilled(string cell) => cell.Length > 0 && !AttributeValues.MarksMissing(cell);

    private static double Gcd(double a, double b) => b == 0 ? Math.Abs(a) : Gcd(b, a % b);

    [GeneratedRegex(@"^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[/.]\d\d?[/.]\d{4})([T ].*)?$|^\d\d?:\d\d:\d\d(\.\d+)?$")]
    private static partial Regex Date { get; }
}
