using System.Globalization;
using System.Runtime.InteropServices;
using KSwitch.Formats.Checks;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Building;

// The column of weights or counts that the user named: its checks, its repeated rows, and thresholds on it.
internal sealed partial class GraphBuilder
{
    private const string Usual = "weight", EachRow = "rows";

    /// <summary>Each edge's weight, once they have been checked.</summary>
    private List<double>? values;
    private string weightName = Usual;

    /// <summary>The line of each edge, if that was asked for or there will be weights to find fault with.</summary>
    public List<long>? Lines { get; set; } = options.WeightColumn is null ? null : [];

    private bool AreCounts => options.Counts is not null;

    /// <summary>
    /// The name in the file of the column that was asked for, whatever its case; null if there is none.
    /// </summary>
    public string? FindWeightColumn() => options.WeightColumn is not { } asked ? null
        : EdgeData.Find(asked) is not null ? asked
        : EdgeData.Named.FirstOrDefault(each => each.Key.Equals(asked, StringComparison.OrdinalIgnoreCase)).Key;

    /// <summary>Keeps these rows of the edges, in this order.</summary>
    private void Select(List<int> rows)
    {
        Edge[] chosen = [.. rows.Select(row => edges[row])];
        edges.Clear();
        edges.AddRange(chosen);
        SelectData(rows);
    }

    private void SelectData(List<int> rows)
    {
        EdgeData.Select(rows);
        (Lines, values) = (Lines is null ? null : rows.ConvertAll(row => Lines[row]),
            values is null ? null : rows.ConvertAll(row => values[row]));
    }

    /// <summary>Checks the weights, leaves out the zeros, and leaves one row for each ordered pair.</summary>
    private void ReadWeights()
    {
        if (options.WeightColumn is not { } asked)
            return;
        bool areAllOne = asked == Usual ? Format is "matrix" or "mtx" or "pajek" : AreCounts && asked == EachRow;
        weightName = FindWeightColumn() ?? (areAllOne ? Usual : throw NoColumn(asked));
        if (FindWeightColumn() is null)
            EdgeData.Remove(Usual);
        AttributeColumn column = Weights = EdgeData.Column(weightName, fallback: "1");
        RefuseThousands(column);
        if (!AreCounts)
            Signs.Translate(column, edges.Count);
        values = [.. Enumerable.Range(0, edges.Count).Select(row => Parse(column, row))];
        if (AreCounts && values.Sum() > Limits.Events)
            throw log.Error(Limits.Past("the sum of the counts", Limits.Events));
        if (values.Count(value => value == 0) is > 0 and int zeros && (AreCounts || options.KeepsZeros != true))
        {
            log.Warn($"left out {Quote.Count(zeros, "edge")} with 0 in {Quote.Of(weightName)}, as no links."
                + Message.If(!AreCounts, $" To keep them, give {Setting.Zeros.To("keep")}."));
            Retain(row => values[row] != 0);
        }

        if (options.Weights is not null || AreCounts)
            MergeRepeats(undirected: false);
    }

    private KSwitchException NoColumn(string asked) => log.Error(
        $"its edges have no column {Quote.Of(asked)}. "
        + (EdgeData.IsEmpty ? $"Add it to {log.Noun}" : $"Choose from {Quote.List(EdgeData.Named.Select(c => c.Key))}")
        + Message.If(AreCounts, $", or give {Setting.Counts.To(EachRow)} if each row is one event") + ".");

    private double Parse(AttributeColumn column, int row)
    {
        string? text = column[row];
        string noun = AreCounts ? "count" : "weight";
        if (text is null || AttributeValues.MarksMissing(text))
            throw Fault(row, $"has no {noun} in {Quote.Of(weightName)}. Fill it in, or delete the row.");
        if (!Numbers.TryParse(text, out double value) || !Limits.IsWeight(value))
        {
            throw Fault(row, $"has the {noun} {Quote.Of(text)}, which is not a finite number within ±1e100. "
                + "Mend it, or delete the row.");
        }

        if (AreCounts && (value < 0 || !double.IsInteger(value)))
        {
            bool repeats = edges.Distinct().Count() < edges.Count;
            throw Fault(row, $"has the count {Quote.Of(text)}, but counts are whole numbers from 0 up. For measured or "
                + $"signed values, {(repeats ? "leave one row for each pair, and " : "")}"
                + $"give {Setting.Weights.To(weightName)} instead.");
        }

        if (AreCounts || text.Contains(','))
            column.Set(row, value.ToString(CultureInfo.InvariantCulture));
        return value;
    }

    /// <summary>Among whole numbers, 1,200 is no weight of 1.2, and 2.000 no count of 2.</summary>
    private void RefuseThousands(AttributeColumn column)
    {
        int[] marked = [.. Enumerable.Range(0, edges.Count).Where(row => column[row].AsSpan().ContainsAny('.', ','))];
        if (marked.Length > 0 && marked.Length < edges.Count
            && marked.All(row => Numbers.MayMarkThousands(column[row]!) && (AreCounts || column[row]!.Contains(','))))
        {
            throw Fault(marked[0], $"has {Quote.Of(column[marked[0]])}, which may be a decimal or a whole number with "
                + "its thousands marked. Write the column without such marks.");
        }
    }

    /// <summary>
    /// Adds up the counts of each pair. Its weights must agree, and are then dropped as any repeat is.
    /// </summary>
    private void MergeRepeats(bool undirected)
    {
        Dictionary<ulong, int> firstRows = new(edges.Count, PairKeys.Comparer);
        List<int> rows = [];
        foreach (var (row, edge) in edges.Index())
        {
            ref int first =
                ref CollectionsMarshal.GetValueRefOrAddDefault(firstRows, edge.Key(undirected), out bool seen);
            if (!seen)
            {
                rows.Add(first = row);
            }
            else if (AreCounts)
            {
                Weights!.Set(first, (values![first] += values[row]).ToString(CultureInfo.InvariantCulture));
            }
            else if (values![first] != values[row] && (!edge.IsLoop || options.Allow.HasFlag(Allow.Loops)))
            {
                throw Fault(row, $"has the weight {Weights![row]} here, and {Weights[first]} before. "
                    + (undirected ? Message.Of($"Give {Setting.Directed}, or one weight") : "Leave one row")
                    + " for each pair"
                    + (values.TrueForAll(value => value >= 0 && double.IsInteger(value))
                        ? Message.Of($"; or give {Setting.Counts.To(weightName)} instead, which adds them up.")
                        : ", such as the sum or the mean of its rows."));
            }
        }

        if (!AreCounts || rows.Count == edges.Count)
            return;
        string added = Quote.Count(edges.Count - rows.Count, undirected ? "pair" : "repeated row");
        log.Warn(undirected ? $"added up the counts of both directions, in {added}." : $"added up {added}.");
        Select(rows);
    }

    /// <summary>Whether each pair has one weight in both directions. Counts must agree exactly.</summary>
    private bool HasMirroredWeights()
    {
        if (!AreCounts)
            return Symmetry.Holds(edges, Weights!);
        var counts = edges.Zip(values!).ToDictionary();
        return counts.All(cell => counts.GetValueOrDefault(cell.Key.Reversed) == cell.Value);
    }

    private void ApplyThresholds()
    {
        if (options is { MinWeight: null, Strongest: null })
            return;
        double least = options.MinWeight ?? double.NegativeInfinity;
        int before = edges.Count, wanted = (int)Math.Max(1, Math.Round(before * (options.Strongest ?? 1)));
        bool isByShare = values!.OrderDescending().ElementAtOrDefault(wanted - 1) is var last && last >= least;
        least = Math.Max(least, last);
        Losses.Negatives(values!, least, log);
        Retain(row => values![row] >= least);
        log.Warn(FormattableString.Invariant(
                $"kept the {edges.Count:N0} of {Quote.Count(before, "link")} with a weight of at least {least}.")
            + (isByShare && edges.Count > wanted ? $" That is {Digits.Count(edges.Count - wanted)} more than asked "
                + "for, as they tie with the last." : ""));
    }

    private void Retain(Func<int, bool> keeps)
    {
        Select([.. Enumerable.Range(0, edges.Count).Where(keeps)]);
        if (edges.Count == 0)
            throw log.Error($"no link is left with enough in {Quote.Of(weightName)}. Check {log.Noun} and the "
                + $"options.");
    }

    private Weighting? FinishWeights() =>
        options.Weights is null && !AreCounts ? null : new(weightName, AreCounts, values!.Sum());

    private KSwitchException Fault(int row, Message message)
    {
        log.Line = Lines![row];
        var (source, target) = edges[row];
        return log.Error($"the edge from {Quote.Of(labels[source])} to {Quote.Of(labels[target])} {message}");
    }
}
