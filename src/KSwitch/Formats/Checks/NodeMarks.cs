using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Checks;

/// <summary>Settles and checks a column of a node table, from a file or a data frame.</summary>
internal static class NodeMarks
{
    /// <param name="name">The attribute.</param>
    /// <param name="values">Its cells.</param>
    /// <param name="rows">The nodes that have a row.</param>
    /// <param name="hasDecimalCommas">Whether the file is of a kind that has them, as one with semicolons is.</param>
    /// <param name="log">Where to warn.</param>
    public static void Check(string name, AttributeColumn values, int[] rows, bool hasDecimalCommas, ReadLog log)
    {
        string[] cells = [.. rows.Select(row => values[row]).OfType<string>().Distinct()
            .Where(cell => !AttributeValues.MarksMissing(cell))];

        // They stay text beside points or words, and if each comma could mark thousands.
        if (Array.FindAll(cells, cell => cell.Contains(',')) is [_, ..] marked
            && cells.All(cell => Numbers.IsNumber(cell) && !cell.Contains('.'))
            && (hasDecimalCommas || !marked.All(Numbers.MayMarkThousands)))
        {
            Array.ForEach(rows, row => values.Set(row, values[row]?.Replace(',', '.')));
        }
        else if (cells.Length < rows.Length)
        {
            LookAlikes.Check(cells, $"values of {Quote.Of(name)}", log);
        }
    }
}
