using System.Globalization;

namespace KSwitch.Benchmarks;

/// <summary>
/// A table in which a cell's odds are its row's times its column's, and the rows are independent but for some pairs.
/// The second of such a pair follows the first, or avoids it, in turn. That leaves each cell's own odds as they are,
/// or the row's other pairs would be planted too.
/// </summary>
internal sealed class PlantedPairs
{
    private readonly int planted;

    public PlantedPairs(int rows, int columns, int planted, double odds, int seed)
    {
        this.planted = planted;
        var random = new Random(seed);
        double[] richness = [.. Enumerable.Range(0, columns).Select(_ => Math.Exp((2 * random.NextDouble()) - 1))];
        List<(string, string)> cells = [];
        bool[] last = new bool[columns];
        for (int row = 0; row < rows; row++)
        {
            double own = row < 2 * planted ? 0.5 : Math.Exp(-4 * random.NextDouble());
            double pull = row >= 2 * planted || row % 2 == 0 ? 1 : Math.Pow(odds, row % 4 == 1 ? 1 : -1);
            for (int column = 0; column < columns; column++)
            {
                double alone = 1 - (1 / (1 + (own * richness[column]))), both = Both(alone, pull);
                double chance = last[column] ? both / alone : (alone - both) / (1 - alone);
                if (last[column] = random.NextDouble() < chance)
                    cells.Add(($"{row}", $"{column}"));
            }
        }

        Graph = Graph.FromEdges(GraphKind.Bipartite, cells);
    }

    public Graph Graph { get; }

    public Finding TruthOf(LocalEstimate pair)
    {
        var (a, b) =
            (int.Parse(pair.A, CultureInfo.InvariantCulture), int.Parse(pair.B!, CultureInfo.InvariantCulture));
        return a / 2 != b / 2 || a / 2 >= planted ? Finding.None : a / 2 % 2 == 0 ? Finding.High : Finding.Low;
    }

    /// <summary>The chance of two events together, if each has this chance, and they have this odds ratio.</summary>
    private static double Both(double each, double odds)
    {
        double sum = 1 + (2 * each * (odds - 1));
        return 2 * odds * each * each / (sum + Math.Sqrt((sum * sum) - (4 * odds * (odds - 1) * each * each)));
    }
}
