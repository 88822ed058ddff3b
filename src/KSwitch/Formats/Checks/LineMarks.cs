using System.Text.RegularExpressions;
using KSwitch.Formats.Tables;

namespace KSwitch.Formats.Checks;

/// <summary>
/// What sets a line of a matrix apart from the others of its axis, as effort or a stratum is set apart.
/// </summary>
internal sealed partial class LineMarks(Line[] lines)
{
    /// <summary>The least share of cells that are not 0: in a measurement, in grades from 0, in a yes or no.</summary>
    private const double Measured = 0.8, Graded = 0.6, Treated = 0.25;

    /// <summary>A line stands out if its least cell is this many times the usual line's largest.</summary>
    private const double Outlying = 10;

    /// <summary>
    /// Fewer lines make no rule, and as many that share a word are a series, such as Plot 1 to Plot 3.
    /// </summary>
    private const int Several = 3;

    private Dictionary<string, int> TimesUsed => field ??=
        lines.SelectMany(line => RoleNames.Doubts(line.Label).Distinct()).CountBy(word => word).ToDictionary();

    [GeneratedRegex(@"^\p{Lu}\p{Ll}+[ _.]\p{Ll}{3}")]
    private static partial Regex Binomial { get; }

    /// <summary>The lines that are no nodes by both name and cells, and a second header of numbers.</summary>
    /// <param name="across">The labels of the other axis, which are nodes' if this one has them too.</param>
    public Line[] Certain(HashSet<string> across)
    {
        bool IsNamed(Line line) => !line.IsBinary && RoleNames.Of(line.Label) switch
        {
            Role.Total => true,
            Role.Time or Role.Description or Role.RowNumber => line.Fill >= Measured,
            _ => false,
        } && RoleNames.Doubts(line.Label).All(word => TimesUsed[word] < Several);
        bool IsHeader(Line line) => line == lines[0] && line.CountsUp && HasOddName(line);
        Line[] found = Array.FindAll(lines, line => (line.Label == "" || !across.Contains(line.Label))
            && (IsNamed(line) || IsHeader(line) || (line.Label == "" && line.Cells is [])));
        return found.Length + 2 <= lines.Length ? found : [];
    }

    /// <summary>The lines that may be no nodes, each with the first thing that sets it apart.</summary>
    public (Line Line, string Mark)[] Doubtful()
    {
        if (lines.Length < Several || lines[0].Places < Several)
            return [];
        double usual = lines.Select(line => line.Peak).Order().ElementAt((lines.Length - 1) / 2);
        bool areSparse = 2 * lines.Count(line => line.IsFull) <= lines.Length;
        (string Mark, IEnumerable<Line> Lines)[] marks =
        [
            ("has far higher numbers", AtEnds(line =>
                line.IsFull && line.Cells.All(cell => cell.Number > (usual <= 1 ? 1 : Outlying * usual)))),
            ("has fractions among whole numbers", Alone(line => line.HasFractions)),
            ("has negative numbers", Alone(line => line.HasNegatives)),
            ("has other numbers than 0 and 1", Alone(line => !line.IsBinary)),
            ("counts up", AtEnds(line => line.CountsUp)),
            ("has a pattern, as a stratum does", AtEnds(line => line.IsPatterned)),
            ("is named like a description", lines.Where(line =>
                (line.IsFull || (line.Fill >= Treated && RoleNames.Of(line.Label) != Role.Node))
                    && HasDoubtfulName(line))),
            ("is named unlike the rest, and has no zero", AtEnds(line => areSparse && line.IsFull && HasOddName(line))),
        ];
        return [.. marks.SelectMany(each => each.Lines, (each, line) => (line, each.Mark))
            .DistinctBy(each => each.line.Index).OrderBy(each => each.line.Index)];
    }

    /// <summary>Descriptions stand before the nodes or after them, and are fewer.</summary>
    private Line[] AtEnds(Func<Line, bool> has) =>
        lines.TakeWhile(has).Union(lines.Reverse().TakeWhile(has)).ToArray() is var found
        && 2 * found.Length <= lines.Length ? found : [];

    /// <summary>The few lines with a trait, if no line that has many zeros shares it.</summary>
    private Line[] Alone(Predicate<Line> has) => Array.FindAll(lines, has) is var found
        && Several * found.Length <= lines.Length && Array.TrueForAll(found, line => line.Fill >= Graded) ? found : [];

    private bool HasDoubtfulName(Line line) => RoleNames.Doubts(line.Label).Any(word => TimesUsed[word] < Several);

    /// <summary>Whether it has a doubtful word, or most labels are of one form and this is not.</summary>
    private bool HasOddName(Line line)
    {
        static string Form(string label) => Binomial.IsMatch(label) ? " " : label[..Math.Min(2, label.Length)];
        var (form, count) = lines.CountBy(each => Form(each.Label)).MaxBy(each => each.Value);
        return HasDoubtfulName(line)
            || (count >= Several && count >= lines.Length - Several && Form(line.Label) != form);
    }
}
