using KSwitch.Statistics.Weighted;

namespace KSwitch.Tests;

public class SpecialisationTests
{
    /// <summary>The values are those of H2fun in R's bipartite 2.24.</summary>
    [Theory]
    [InlineData("3 0;1 2", 1)]
    [InlineData("2 2 0 0 0 3 0;2 7 0 9 14 0 0;5 2 0 11 0 0 4;1 0 1 7 28 0 6", 0.3538851)]
    [InlineData("4 38 1 1 0;0 0 0 0 4;6 0 0 0 1;1 1 0 4 2;1 0 0 3 11", 0.6613884)]
    [InlineData("8 2 17 0 12;0 1 0 0 0;0 1 0 0 2;1 0 0 0 0;0 10 1 0 0;0 1 1 1 1", 0.5370794)]
    [InlineData("1 3;2 0;1 51;1 0", 0.5631429)]
    [InlineData("1 2;2 116", 0.1380896)]
    [InlineData("0 1 1 0;0 4 3 2;1 0 1 0;0 9 0 32", 0.6177041)]
    public void H2_is_that_of_the_usual_tool(string table, double expected) =>
        Assert.Equal(expected, Measure(Tables.Parse(table), "h2"), 1e-6);

    [Fact]
    public void The_bounds_are_those_of_the_heuristics_worked_on_the_whole_table()
    {
        var random = new Random(1);
        for (int round = 0; round < 200; round++)
        {
            int[][] cells = Tables.Random(random, random.Next(3, 9), random.Next(3, 9), largest: 2 + (round % 40));
            double[] rows = [.. cells.Select(row => (double)row.Sum()).OrderDescending()];
            double[] columns = [.. cells[0].Select((_, at) => (double)cells.Sum(row => row[at])).OrderDescending()];
            if (rows[0] * columns[0] > rows.Sum() * rows.Sum() / Math.E)
                continue;
            var bounds = new EntropyBounds(rows, columns);
            Assert.Equal(Entropy(Evenest(rows, columns)) - Entropy(rows), bounds.Most(default), 1e-12);
            Assert.Equal(Entropy(Steepest(rows, columns)) - Entropy(rows), bounds.Least(), 1e-12);
        }
    }

    [Fact]
    public void Barbers_weighted_modularity_is_the_best_of_all_partitions()
    {
        var random = new Random(1);
        for (int round = 0; round < 60; round++)
        {
            int[][] cells = Tables.Random(random, 4, random.Next(4, 8), largest: 12);
            double total = cells.Sum(row => row.Sum());

            // Given the rows' groups, each column goes where it gains most, or stands alone.
            double Gain(int row, int column) =>
                (cells[row][column] - (cells[row].Sum() * cells.Sum(each => each[column]) / total)) / total;
            double best = Enumerable.Range(0, 256).Max(code => cells[0].Select((_, column) => Enumerable.Range(0, 5)
                .Max(group => Enumerable.Range(0, 4).Where(row => ((code >> (2 * row)) & 3) == group)
                    .Sum(row => Gain(row, column)))).Sum());
            Assert.Equal(best, Measure(cells, "best-barber-modularity"), 1e-12);
        }
    }

    private static double Measure(int[][] cells, string name)
    {
        var links = cells.SelectMany((row, i) => row.Select((count, j) => (Ends: ($"r{i}", $"c{j}"), Count: count)))
            .Where(link => link.Count > 0).ToArray();
        return Graph.FromEdges(GraphKind.Bipartite, links.Select(link => link.Ends))
            .WithCounts(links.Select(link => (long)link.Count)).Measure(Statistic.Parse(name))[name];
    }

    private static double Entropy(IEnumerable<double> cells) => cells.Sum() is var total
        ? -cells.Where(cell => cell > 0).Sum(cell => cell / total * Math.Log(cell / total))
        : 0;

    private static double[] Evenest(double[] rows, double[] columns)
    {
        var places = rows.SelectMany((_, row) => columns.Select((_, column) => (Row: row, Column: column))).ToArray();
        double Expected((int Row, int Column) at) => rows[at.Row] * columns[at.Column] / rows.Sum();
        var table = places.ToDictionary(at => at, at => Math.Floor(Expected(at)));
        bool HasRoom((int Row, int Column) at) => places.Where(p => p.Row == at.Row).Sum(p => table[p]) < rows[at.Row]
            && places.Where(p => p.Column == at.Column).Sum(p => table[p]) < columns[at.Column];
        while (places.Any(HasRoom))
            table[places.Where(HasRoom).MinBy(at => (table[at], table[at] - Expected(at)))]++;
        return [.. table.Values];
    }

    private static List<double> Steepest(double[] rows, double[] columns)
    {
        List<double> cells = [];
        for ((rows, columns) = ([.. rows], [.. columns]); rows.Max() > 0;)
        {
            cells.Add(Math.Min(rows.Max(), columns.Max()));
            rows[Array.IndexOf(rows, rows.Max())] -= cells[^1];
            columns[Array.IndexOf(columns, columns.Max())] -= cells[^1];
        }

        return cells;
    }

    private static class Tables
    {
        public static int[][] Parse(string text) =>
            [.. text.Split(';').Select(row => row.Split(' ').Select(int.Parse).ToArray())];

        public static int[][] Random(Random random, int rows, int columns, int largest) =>
        [
            .. Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, columns)
                .Select(column => column == 0 ? 1 : random.Next(2) * random.Next(largest)).ToArray()),
        ];
    }
}
