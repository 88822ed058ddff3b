using KSwitch.Traces;

namespace KSwitch.Inference.Local;

/// <summary>How the items came out.</summary>
/// <param name="Undefined">Those without a value in the network or in some sample.</param>
/// <param name="Unmoved">Those that had the network's value in every sample.</param>
/// <param name="Slow">Those that have not mixed.</param>
/// <param name="Close">Those that more samples could decide.</param>
/// <param name="Discoveries">Those with a q-value within the level.</param>
internal record struct LocalCounts(int Undefined, int Unmoved, int Slow, int Close, int Discoveries);

/// <summary>Turns the sums of one survey, or of its shards together, into an estimate for any item.</summary>
internal sealed class LocalTable
{
    /// <summary>An item that is stuck in each block has about one effective sample for each, and needs more.</summary>
    private const double LeastEss = 100, LeastEssPerBlock = 3;

    private readonly Survey first;
    private readonly Survey[] shards;
    private readonly LevelShares[] shares;
    private readonly int blocks;
    private readonly bool areChainsSettled;
    private readonly double level;

    public LocalTable(Survey[] surveys, bool areChainsSettled, double level)
    {
        (first, shards) = (surveys[0], Array.FindAll(surveys, survey => survey.Samples > 0));
        shares = Array.ConvertAll(shards, survey => new LevelShares(survey));
        Samples = shards.Sum(survey => survey.Samples);
        blocks = shards.Sum(survey => survey.Blocks + survey.OpenLengths.Count(length => length > 0));
        var slowness = Enumerable.Range(0, Count).Select(item => Pool(item).Slowness).Where(double.IsFinite);
        Worth = Samples / Math.Max(1, slowness.DefaultIfEmpty().Average());
        (this.areChainsSettled, this.level) = (areChainsSettled, level);

        LocalCounts counts = default;
        for (int item = 0; item < Count && Samples > 0; item++)
        {
            LocalEstimate each = this[item];
            if (each.Finding is Finding.High or Finding.Low)
                Found.Add(item);
            counts.Undefined += double.IsNaN(each.P) ? 1 : 0;
            counts.Unmoved += !double.IsNaN(each.P) && !each.HasMoved ? 1 : 0;
            counts.Slow += each.IsSlow ? 1 : 0;
            counts.Close += each is { HasMoved: true, IsSlow: false, Finding: Finding.Undecided } ? 1 : 0;
            counts.Discoveries += each.Q <= level && !each.IsSlow ? 1 : 0;
        }

        Counts = counts;
    }

    public int Count => first.Items.Count;

    public int Samples { get; }

    /// <summary>How many independent samples they are worth, for the usual item.</summary>
    public double Worth { get; }

    public LocalCounts Counts { get; }

    /// <summary>The items that are high or low.</summary>
    public List<int> Found { get; } = [];

    public LocalEstimate this[int item]
    {
        get
        {
            Edge nodes = first.Items[item];
            var (mean, sd, slowness, below, above) = Pool(item);
            double ess = sd > 0 ? Samples / Math.Max(1, slowness) : Worth, undefined = mean * 0;
            double Adjusted(Func<LevelShares, double[]> of) => shards.Select((shard, i) =>
                of(shares[i])[shard.Sums[item].Level] * shard.Samples).Sum() / Samples;
            FamilyP Tail(long beyond, int sides) => FamilyTest.Of(1 - ((double)beyond / Samples), ess, sides);
            FamilyP own = Tail(Math.Max(below, above), sides: 2);
            FamilyP family = FamilyTest.Of(Adjusted(each => each.Family), Worth, sides: 1).AtLeast(own);
            FamilyP rate = FamilyTest.Of(Adjusted(each => each.FalseRate), Worth, sides: 1).AtLeast(own);
            rate = rate.P < family.P ? rate : family;
            bool hasMoved = below + above > 0 && undefined == 0;
            bool isSlow = sd > 0 && ess < Math.Min(Math.Max(LeastEss, LeastEssPerBlock * blocks), Samples / 8.0);
            return new()
            {
                Nodes = nodes,
                A = first.Labels[nodes.Source],
                B = first.Facts.IsOfPairs ? first.Labels[nodes.Target] : null,
                Observed = first.Sums[item].Observed,
                Mean = mean,
                Sd = sd,
                Ess = sd > 0 ? ess : double.NaN,
                PLower = Tail(above, sides: 1).P + undefined,
                PUpper = Tail(below, sides: 1).P + undefined,
                PFamily = family.P + undefined,
                Q = rate.P + undefined,
                HasMoved = hasMoved,
                IsSlow = isSlow,
                IsFloor = family.IsFloor,
                IsBeyondAll = own.IsFloor,
                Strength = StrengthOf(item),
                Finding = areChainsSettled && hasMoved && !isSlow
                    ? (first.Facts.ByFalseDiscoveries ? rate : family)
                        .Decide(above > below ? Finding.Low : Finding.High, level)
                    : Finding.Undecided,
            };
        }
    }

    /// <summary>The level of the network's score, over the shards; -1 for an item that was not tested.</summary>
    public double StrengthOf(int item)
    {
        double levels = 0, moves = 0;
        foreach (Survey shard in shards)
        {
            ref readonly ItemSums sums = ref shard.Sums[item];
            (levels, moves) = (levels + sums.Level, moves + sums.Below + sums.Above + (0 * sums.Squares));
        }

        return moves > 0 ? levels / shards.Length : -1;
    }

    /// <summary>The slowness is the variance that the means of the blocks imply, over that of the samples.</summary>
    private (double Mean, double Sd, double Slowness, long Below, long Above) Pool(int item)
    {
        double count = 0, mean = 0, squares = 0, spread = 0, noise = 0;
        long below = 0, above = 0;
        foreach (Survey shard in shards)
        {
            ref readonly ItemSums sums = ref shard.Sums[item];
            double unit = shard.Magnitude / sums.Scale, n = shard.Samples, centred = sums.Sum * sums.Sum / n;
            double own = (sums.Centre * shard.Magnitude) + (unit * sums.Sum / n), blockSquares = sums.Spread;
            for (int lane = 0; lane < ItemSums.Lanes.Count; lane++)
                blockSquares += sums.Open[lane] * sums.Open[lane] / Math.Max(1, shard.OpenLengths[lane]);
            double between = (own - mean) * (own - mean) * count * n / (count + n);
            squares += between + (unit * unit * (sums.Squares - centred));
            spread += between + (unit * unit * (blockSquares - centred));
            noise += (1e-10 * unit * unit * sums.Squares)
                + (n * Math.Pow(Math.Max(shard.NoiseAt(own), 1e-14 * own), 2));
            (mean, count) = (mean + ((own - mean) * n / (count + n)), count + n);
            (below, above) = (below + sums.Below, above + sums.Above);
        }

        return count == 0 || !double.IsFinite(squares) ? (double.NaN, double.NaN, double.NaN, 0, 0)
            : below + above == 0 ? (first.Sums[item].Observed, 0, double.NaN, 0, 0)
            : squares <= noise ? (first.Facts.IsCount ? Math.Round(mean) : mean, 0, double.NaN, below, above)
            : (mean, Math.Sqrt(squares / (count - 1)), spread / (blocks - 1) / (squares / (count - 1)), below, above);
    }
}
