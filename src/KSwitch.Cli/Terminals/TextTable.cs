namespace KSwitch.Cli.Terminals;

/// <summary>
/// Names and right-aligned numbers within 80 columns, with nothing cut short: a name that is too long gets a line
/// of its own, and columns that do not fit go on in a further block.
/// </summary>
internal static class TextTable
{
    private const int Gutter = 2;
    private const int NarrowestNames = 12;

    /// <summary>Names up to this width get their room before a spare column does.</summary>
    private const int WidestNames = 30;

    /// <summary>The table with as many of its spare columns as fit in one block.</summary>
    public static ResultTable Fitted(ResultTable table)
    {
        int Width(int column) =>
            table.Rows.Append(table.Header).Max(row => PlainText.Width(PlainText.Escape(row[column])));
        List<int> kept = [.. Enumerable.Range(0, table.Header.Length)
            .Where(at => at == 0 || !table.Spare.Contains(table.Header[at]))];
        int room = PlainText.Columns - Math.Min(Width(0), WidestNames) - kept.Skip(1).Sum(at => Gutter + Width(at));
        foreach (int column in table.Spare.Select(title => Array.IndexOf(table.Header, title, 1)).Where(at => at > 0))
        {
            if (Gutter + Width(column) > room)
                continue;
            room -= Gutter + Width(column);
            kept.Add(column);
        }

        return table.Only([.. kept.Order()]);
    }

    public static IEnumerable<string> Lines(ResultTable table)
    {
        string[][] rows = [.. table.Rows.Prepend(table.Header).Select(row => Array.ConvertAll(row, PlainText.Escape))];
        int[] widths = [.. table.Header.Select((_, column) => rows.Max(row => PlainText.Width(row[column])))];
        foreach (int[] block in Blocks(widths))
        {
            int numbers = block.Sum(column => Gutter + widths[column]);
            int names = Math.Min(widths[0], PlainText.Columns - numbers);
            yield return "";
            foreach (string[] row in rows)
            {
                string cells = string.Concat(block.Select(column => table.HasWords(column)
                    ? new string(' ', Gutter) + row[column].PadRight(widths[column])
                    : row[column].PadLeft(Gutter + widths[column])));
                foreach (string line in Row(row[0], names, cells))
                    yield return line;
                if (row == rows[0])
                    yield return new string('-', names + numbers);
            }
        }
    }

    private static IEnumerable<string> Row(string name, int width, string cells) => PlainText.Width(name) <= width
        ? [(name + new string(' ', width - PlainText.Width(name)) + cells).TrimEnd()]
        : [.. PlainText.Wrap(name), (new string(' ', width) + cells).TrimEnd()];

    private static IEnumerable<int[]> Blocks(int[] widths)
    {
        int room = PlainText.Columns - Math.Min(widths[0], NarrowestNames);
        List<int> block = [];
        for (int column = 1; column < widths.Length; column++)
        {
            if (block.Count > 0 && block.Append(column).Sum(each => Gutter + widths[each]) > room)
            {
                yield return [.. block];
                block.Clear();
            }

            block.Add(column);
        }

        yield return [.. block];
    }
}
