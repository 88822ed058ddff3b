using System.Runtime.InteropServices;
using MathNet.Numerics;

namespace KSwitch.Inference.Diagnostics;

/// <summary>
/// Rank normalisation: of S draws, that of rank r becomes Φ⁻¹((r - 3/8) / (S + 1/4)). Graph statistics are mostly
/// integers, so ties are the normal case: they share their mean rank, and each distinct value is scored once.
/// </summary>
internal sealed class Ranking
{
    private readonly int length;

    /// <summary>The distinct values, rising, and how many draws have each.</summary>
    private readonly double[] levels;
    private readonly int[] ties;
    private readonly int[] levelOfDraw;

    public Ranking(SplitChains chains)
    {
        length = chains.Length;
        levelOfDraw = new int[chains.Draws.Length];
        levels = LevelsOfIntegers(chains.Draws) ?? LevelsBySorting(chains.Draws);
        ties = new int[levels.Length];
        foreach (int level in levelOfDraw)
            ties[level]++;
    }

    /// <summary>The normal scores of the draws.</summary>
    public SplitChains Bulk()
    {
        double[] scores = new double[levels.Length];
        for (int level = 0, below = 0; level < levels.Length; below += ties[level++])
            scores[level] = Score(below, ties[level]);
        return Replace(scores);
    }

    /// <summary>The normal scores of the distances from the median, which show chains that differ in spread.</summary>
    /// <param name="middles">The draws that splitting left out. They still count towards the median.</param>
    public SplitChains Folded(double[] middles)
    {
        Array.Sort(middles);
        int draws = levelOfDraw.Length + middles.Length;
        double median = (Nth((draws - 1) / 2, middles) + Nth(draws / 2, middles)) / 2;
        int up = 0;
        while (up < levels.Length && levels[up] < median)
            up++;

        // Distances rise both ways from the median, so merging the two runs ranks them without another sort.
        double[] scores = new double[levels.Length];
        for (int down = up - 1, below = 0; below < levelOfDraw.Length;)
        {
            double nearest = Math.Min(Distance(down, median), Distance(up, median));
            int firstDown = down, firstUp = up, tied = 0;
            while (Distance(down, median) == nearest)
                tied += ties[down--];
            while (Distance(up, median) == nearest)
                tied += ties[up++];
            double score = Score(below, tied);
            scores.AsSpan((down + 1)..(firstDown + 1)).Fill(score);
            scores.AsSpan(firstUp..up).Fill(score);
            below += tied;
        }

        return Replace(scores);
    }

    private double Distance(int level, double median) => level >= 0 && level < levels.Length
        ? Math.Min(Math.Abs(levels[level] - median), double.MaxValue)
        : double.PositiveInfinity;

    /// <summary>
    /// The draw of a given rank, among the ranked ones and the sorted <paramref name="others"/>.
    /// </summary>
    private double Nth(int below, double[] others)
    {
        for (int level = 0, other = 0; ;)
        {
            bool isOther = other < others.Length && (level == levels.Length || others[other] < levels[level]);
            below -= isOther ? 1 : ties[level];
            double value = isOther ? others[other++] : levels[level++];
            if (below < 0)
                return value;
        }
    }

    private double Score(int below, int tied) =>
        -Math.Sqrt(2) * SpecialFunctions.ErfcInv(
            2 * (below + ((tied + 1) / 2.0) - 0.375) / (levelOfDraw.Length + 0.25));

    private SplitChains Replace(double[] scores)
    {
        double[] draws = new double[levelOfDraw.Length];
        for (int draw = 0; draw < draws.Length; draw++)
            draws[draw] = scores[levelOfDraw[draw]];
        return new(draws, length);
    }

    /// <summary>Whole numbers in a narrow range need no sort. Null for other draws.</summary>
    private double[]? LevelsOfIntegers(double[] draws)
    {
        double least = draws[0], most = least;
        foreach (double draw in draws)
        {
            (least, most) = (draw < least ? draw : least, draw > most ? draw : most);
            if (!double.IsInteger(draw) || most - least > 4.0 * draws.Length)
                return null;
        }

        int[] levelOf = new int[(int)(most - least) + 1];
        foreach (double draw in draws)
            levelOf[(int)(draw - least)] = 1;
        var found = new List<double>();
        for (int offset = 0; offset < levelOf.Length; offset++)
        {
            if (levelOf[offset] == 0)
                continue;
            levelOf[offset] = found.Count;
            found.Add(least + offset);
        }

        for (int draw = 0; draw < draws.Length; draw++)
            levelOfDraw[draw] = levelOf[(int)(draws[draw] - least)];
        return [.. found];
    }

    /// <summary>Only the distinct values are sorted: even a real statistic of a graph takes few.</summary>
    private double[] LevelsBySorting(double[] draws)
    {
        var ids = new Dictionary<double, int>();
        for (int draw = 0; draw < draws.Length; draw++)
        {
            ref int id = ref CollectionsMarshal.GetValueRefOrAddDefault(ids, draws[draw], out bool known);
            levelOfDraw[draw] = id = known ? id : ids.Count - 1;
        }

        double[] values = [.. ids.Keys];
        int[] idAt = [.. ids.Values], levelOf = new int[ids.Count];
        Array.Sort(values, idAt);
        for (int level = 0; level < idAt.Length; level++)
            levelOf[idAt[level]] = level;
        foreach (ref int id in levelOfDraw.AsSpan())
            id = levelOf[id];
        return values;
    }
}
