using System.Globalization;

namespace KSwitch.Benchmarks;

/// <summary>
/// A table in which a cell's odds are its row's times its column's, but for some pairs of rows. The second of such a
/// pair follows the first, or avoids it, in turn.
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
            double pull = row >= 2 * planted || row % 2 == 0 ? 1 : Math.Pow(odds, row % 4 == 1 ? 0.5 : -0.5);
            for (int column = 0; column < columns; column++)
            {
                double chance = 1 - (1 / (1 + (own * richness[column] * (last[column] ? pull : 1 / pull))));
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
}
