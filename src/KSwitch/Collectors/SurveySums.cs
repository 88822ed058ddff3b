using System.Runtime.CompilerServices;
using KSwitch.Inference;
using KSwitch.Jobs;
using KSwitch.Traces;

namespace KSwitch.Collectors;

/// <summary>Adds samples to a <see cref="Survey"/>.</summary>
/// <remarks>Each item takes them in order, and what items share is whole numbers. So threads change nothing.</remarks>
internal sealed class SurveySums(Survey survey, int threads)
{
    /// <summary>A block is at least this part of the samples so far, so that it outlasts ever slower changes.</summary>
    private const int BlocksPerLane = 8;

    /// <summary>The items that stay in the cache while samples pass, and the values that repay a thread.</summary>
    private const int Tile = 256, LeastShare = 1 << 16;

    private readonly double unit = 1 / survey.Magnitude;

    /// <summary>The levels that the network's items have, rising, and each level's place among them.</summary>
    private (int[] Levels, int[] PlaceOf)? own;

    /// <summary>How many samples may be added at once, up to the end of the open blocks.</summary>
    public int Room
    {
        get
        {
            int open = survey.OpenLengths.Sum();
            return Math.Max(survey.LeastBlock, (survey.Samples - open) / BlocksPerLane) - open;
        }
    }

    public static int LeastBlock(int samples, int lanes) =>
        Math.Max(lanes, samples * lanes / (BlocksPerLane * ItemSums.Lanes.Count));

    public IEnumerable<Batch> Fit(double[][] samples)
    {
        bool isFirst = survey.Fitted == 0;
        yield return InTiles(Parts(samples.Length), (_, first, tile) =>
        {
            for (int i = 0; isFirst && i < tile.Count; i++)
                tile.AsSpan()[i].Centre = (float)(samples[0][first + i] * unit);
            foreach (double[] values in samples)
                AddMoments(tile, values.AsSpan(first));
        });
        survey.Fitted += samples.Length;
    }

    /// <summary>
    /// Sets the scores. Each item gets one made-up step beside the samples, so that its first real one is not infinite.
    /// </summary>
    private void EndFit()
    {
        const double FloatNoise = 1e-6, Cancelled = 1e-12, MostSkew = 1000, SkewErrors = 2.5;
        double n = survey.Fitted;
        double Squares(ItemSums item)
        {
            double squares = item.Squares - (item.Sum * item.Sum / n);
            double noise = survey.NoiseAt(item.Centre / unit) * unit;
            return squares > (Cancelled * item.Squares) + (n * noise * noise) ? squares : 0;
        }

        double[] moved =
            survey.Facts.IsCount ? [] : [.. survey.Sums.Select(Squares).Where(squares => squares > 0).Order()];
        double usualStep = survey.Facts.IsCount ? unit : moved is [] ? 1 : Math.Sqrt(moved[moved.Length / 2]);
        foreach (ref ItemSums item in survey.Sums.AsSpan())
        {
            double mean = item.Sum / n, squares = Squares(item);
            double step = survey.Facts.IsCount || squares == 0 ? usualStep : 0;
            double cubes = squares == 0 ? 0 : item.Spread - (3 * mean * item.Squares) + (2 * n * mean * mean * mean);
            double sd = Math.Max(Math.Sqrt((squares + (step * step)) / n), FloatNoise * Math.Abs(item.Centre + mean));
            double skew = (cubes + Math.CopySign(step * step * step, cubes)) / n / (sd * sd * sd);

            // A count has a binomial's skewness, and anything else none, unless the samples' is clearly another.
            double level = item.Centre + mean;
            double usual = survey.Facts.IsCount && squares > 0 ? ((2 * sd * sd / level) - unit) / sd : 0;
            double doubt = Math.Pow((skew - usual) * (skew - usual) * n / (SkewErrors * SkewErrors * 6), 2);
            skew = usual + ((skew - usual) * doubt / (1 + doubt));
            item = new()
            {
                Observed = item.Observed,
                Centre = (float)level,
                Scale = double.IsFinite(item.Observed + item.Squares) ? (float)(1 / sd) : float.NaN,
                Skew = (Half)Math.Clamp(skew, -MostSkew, MostSkew),
            };
            double z = ((item.Observed * unit) - item.Centre) * item.Scale;
            item.Level = (ushort)ScoreLevels.Of((float)z, (float)item.Skew);
        }
    }

    public IEnumerable<Batch> Add(double[][] samples, int[] lanes)
    {
        if (survey.Samples == 0)
            EndFit();
        var (levels, placeOf) = own ??= Places();
        (ushort[] Highest, long[] Seen)[] parts = [.. Enumerable.Range(0, Parts(samples.Length))
            .Select(_ => (new ushort[samples.Length * levels.Length], new long[ScoreLevels.Count]))];
        yield return InTiles(parts.Length, (part, first, tile) =>
        {
            for (int i = 0; i < samples.Length; i++)
            {
                Span<ushort> highest = parts[part].Highest.AsSpan(i * levels.Length);
                Add(tile, samples[i].AsSpan(first), lanes[i], placeOf, highest, parts[part].Seen);
            }
        });
        CountReaching(parts, samples.Length, levels);
        foreach (int lane in lanes)
            survey.OpenLengths[lane]++;
        foreach (var (_, seen) in parts)
        {
            for (int level = 0; level < seen.Length; level++)
                survey.NullLevels[level] += seen[level];
        }

        survey.Samples += samples.Length;
        if (Room == 0)
            EndBlocks();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMoments(Span<ItemSums> items, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < items.Length; i++)
        {
            ref ItemSums item = ref items[i];
            double off = (values[i] * unit) - item.Centre;
            (item.Sum, item.Squares) = (item.Sum + off, item.Squares + (off * off));
            item.Spread += (float)(off * off * off);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(
        Span<ItemSums> items, ReadOnlySpan<double> values, int lane, int[] placeOf, Span<ushort> highest, long[] seen)
    {
        var (absolute, relative) = survey.Noise;
        for (int i = 0; i < items.Length; i++)
        {
            ref ItemSums item = ref items[i];
            double off = values[i] - item.Observed, noise = absolute + (relative * Math.Abs(item.Observed));
            item.Below += off < -noise ? 1 : 0;
            item.Above += off > noise ? 1 : 0;
            double z = ((values[i] * unit) - item.Centre) * item.Scale;
            (item.Sum, item.Squares) = (item.Sum + z, item.Squares + (z * z));
            item.Open[lane] += (float)z;
            int level = ScoreLevels.Of((float)z, (float)item.Skew);
            seen[level]++;
            ref ushort most = ref highest[placeOf[item.Level]];
            if (level > most)
                most = (ushort)level;
        }
    }

    /// <summary>The items that have one level in the network take their step down together, by their highest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountReaching((ushort[] Highest, long[] Seen)[] parts, int samples, int[] levels)
    {
        var (family, scores, highest) = (new StepDown(samples), new double[samples], parts[0].Highest);
        foreach (var (other, _) in parts.AsSpan(1))
        {
            for (int i = 0; i < highest.Length; i++)
                highest[i] = Math.Max(highest[i], other[i]);
        }

        for (int place = 0; place < levels.Length; place++)
        {
            for (int i = 0; i < samples; i++)
                scores[i] = highest[(i * levels.Length) + place];
            survey.Reaching[levels[place]] += (long)family.Add(scores, levels[place]);
        }
    }

    private (int[] Levels, int[] PlaceOf) Places()
    {
        int[] levels = [.. survey.Sums.Select(item => (int)item.Level).Distinct().Order()];
        return (levels, [.. Enumerable.Range(0, ScoreLevels.Count).Select(level => Array.BinarySearch(levels, level))]);
    }

    private void EndBlocks()
    {
        int[] lengths = survey.OpenLengths;
        foreach (ref ItemSums item in survey.Sums.AsSpan())
        {
            for (int lane = 0; lane < lengths.Length; lane++)
                item.Spread += item.Open[lane] * item.Open[lane] / Math.Max(1, lengths[lane]);
            item.Open = default;
        }

        survey.Blocks += lengths.Count(length => length > 0);
        Array.Clear(lengths);
    }

    private int Parts(int samples) => (int)Math.Clamp((long)survey.Sums.Length * samples / LeastShare, 1, threads);

    /// <summary>Shares the items among jobs. They change the survey, so a run that is stopped waits for them.</summary>
    private Batch InTiles(int parts, Action<int, int, ArraySegment<ItemSums>> work)
    {
        ItemSums[] sums = survey.Sums;
        Action<Lane> Job(int part) => _ =>
        {
            int end = (int)((part + 1L) * sums.Length / parts);
            for (int first = (int)((long)part * sums.Length / parts); first < end; first += Tile)
                work(part, first, new(sums, first, Math.Min(Tile, end - first)));
        };
        return new([.. Enumerable.Range(0, parts).Select(Job)]) { Width = parts };
    }
}
