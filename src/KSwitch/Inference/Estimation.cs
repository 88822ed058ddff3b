using System.Runtime.InteropServices;
using KSwitch.Inference.Diagnostics;
using KSwitch.Traces;

namespace KSwitch.Inference;

/// <summary>Turns traces into estimates: moments, errors, ranges and p-values.</summary>
internal static class Estimation
{
    /// <summary>The estimates from one walk's chains, or pooled over several walks that agree.</summary>
    /// <param name="columns">The run's columns.</param>
    /// <param name="ensembles">The walks.</param>
    /// <param name="mostValues">Longer traces are thinned evenly to about this many values over all columns.</param>
    public static Estimate[] Of(Column[] columns, IReadOnlyList<Ensemble> ensembles, long mostValues)
    {
        const int FewestKept = 16;
        Observation[][][] rows = [.. ensembles.Select(ensemble => ensemble.Chains.Select(Samples).ToArray())];
        int[] lengths = [.. rows.SelectMany(walk => walk).Select(chain => chain.Length)];
        long excess = lengths.Sum(length => (long)length) * columns.Length / mostValues;
        int stride = (int)Math.Max(1, Math.Min(excess, lengths.Max() / FewestKept));
        DrawList Draws(Observation[] chain, int column)
        {
            int first = Array.FindIndex(chain, row => row.Has(column)) is var found and >= 0 ? found : chain.Length;
            return new(new(chain, first, chain.Length - first), column, columns[column].Origin);
        }

        bool areIndependent = ensembles.All(ensemble => ensemble.Walk.IsIndependent);
        Estimate[] estimates = [.. columns.Select((column, index) => Of(
            column, [.. rows.Select(walk => Array.ConvertAll(walk, chain => Draws(chain, index)))], stride,
            areIndependent))];
        Tolerances.MarkHeld(estimates);
        AdjustByHolm(estimates);
        return estimates;
    }

    /// <summary>What is kept, or never varies, cannot be surprising, so it does not count as a test.</summary>
    public static void AdjustByHolm(Estimate[] estimates)
    {
        static bool IsNoTest(Estimate estimate) => estimate.IsKept || (estimate.IsConstant && estimate.P == 1);
        double[] adjusted = Holm.Adjust([.. estimates.Select(e => e.IsWatched || IsNoTest(e) ? double.NaN : e.P)]);
        foreach (var (estimate, p) in estimates.Zip(adjusted))
            estimate.PHolm = IsNoTest(estimate) && !estimate.IsWatched ? 1 : p;
    }

    /// <summary>How many of the draws lie at or below the value, and at or above it.</summary>
    public static (int Lower, int Upper) Tails(ReadOnlySpan<double> draws, double value)
    {
        int lower = 0, upper = 0;
        foreach (double draw in draws)
        {
            lower += draw <= value ? 1 : 0;
            upper += draw >= value ? 1 : 0;
        }

        return (lower, upper);
    }

    /// <summary>A chain's samples. If it stopped before it had enough to speak of, the end of its burn-in.</summary>
    private static Observation[] Samples(Chain chain)
    {
        const int Few = 16, Most = 64;
        int count = chain.SampleCount < Few && chain.Position.DrawsLeft > 0
            ? Math.Max(chain.SampleCount, Math.Min(Most, (chain.Trace.Count + 1) / 2))
            : chain.SampleCount;
        return CollectionsMarshal.AsSpan(chain.Trace)[^count..].ToArray();
    }

    private static Estimate Of(Column column, DrawList[][] draws, int stride, bool areIndependent)
    {
        double[][][] walks = [.. draws.Select(walk => Array.ConvertAll(walk, chain => chain.Traced(stride)))];
        double[][] chains = [.. walks.SelectMany(walk => walk)];
        foreach (double[] chain in chains)
            Rounding.Snap(chain, column.Observed - column.Origin, column.Resolution);
        double[] all = [.. chains.SelectMany(chain => chain)];
        var bare = new Estimate
        {
            Name = column.Name,
            Observed = column.Observed,
            ObservedCount = column.ObservedCount,
            IsWatched = column.IsWatched,
            Column = column,
            Draws = [.. draws.SelectMany(walk => walk)],
            Judged = Array.ConvertAll(all, draw => draw + column.Origin),
        };
        if (all.Length < 2 || !all.All(double.IsFinite))
            return all.Length == 1 ? new(bare) { Mean = all[0] + column.Origin } : bare;

        Array.Sort(all);
        bool constant = Rounding.AreTied(all[0], all[^1], column.Resolution);
        var (mean, sd, isLongTailed) = constant ? new(all[0], 0, false) : Moments.Of(all);
        var (rhat, ess, essOfMean) = constant ? (double.NaN, double.NaN, all.Length) : Diagnose(walks, all.Length);
        (ess, essOfMean) = areIndependent && !constant ? (all.Length, all.Length) : (ess, essOfMean);

        // Counting the observed value as one more draw keeps p above 0. Dependent draws count for what they are worth.
        double worth = ess < all.Length ? ess : all.Length;
        var (lower, upper) = Tails(all, column.Observed - column.Origin);
        bool hasP = column.HasPValue && !double.IsNaN(column.Observed);
        double P(int tail) => hasP ? (1 + (worth * tail / all.Length)) / (1 + worth) : double.NaN;
        return new(bare)
        {
            Mean = mean + column.Origin,
            Sd = sd,
            Mcse = sd / Math.Sqrt(essOfMean),
            Low = Quantile(all, 0.025) + column.Origin,
            High = Quantile(all, 0.975) + column.Origin,
            Ess = ess,
            Rhat = rhat,
            IsIndependent = areIndependent,
            HasLongTail = isLongTailed,
            IsBeyondAll = hasP && Math.Min(lower, upper) == 0,
            PLower = Math.Min(1, P(lower)),
            PUpper = Math.Min(1, P(upper)),
        };
    }

    /// <summary>The worst R-hat and the effective sizes of the pooled draws, each walk weighted by its draws.</summary>
    private static (double Rhat, double Ess, double EssOfMean) Diagnose(double[][][] walks, int total)
    {
        double rhat = 0, variance = 0, varianceOfMean = 0;
        foreach (double[][] walk in walks)
        {
            double[] own = [.. walk.SelectMany(chain => chain)];
            double share = (double)own.Length / total;

            // A rare event can be missing from one of several walks, which are otherwise known to have converged.
            var found = walks.Length > 1 && own.Length > 0 && Rounding.AreTied(own.Min(), own.Max(), 0)
                ? new(0, own.Length, own.Length)
                : ChainDiagnostics.Of(ToOneLength(walk));
            rhat = Math.Max(rhat, found.Rhat);
            variance += share * share / found.BulkEss;
            varianceOfMean += share * share / found.MeanEss;
        }

        return (rhat == 0 ? double.NaN : rhat, 1 / variance, 1 / varianceOfMean);
    }

    /// <summary>Thins the longer chains evenly, as those of shards that chose their own lengths are.</summary>
    private static double[][] ToOneLength(double[][] chains)
    {
        const int Least = SplitChains.FewestDraws;
        double[][] usable = [.. chains.Where(chain => chain.Length >= Least)];
        int length = usable.Select(chain => chain.Length).DefaultIfEmpty().Min();
        return [.. usable.Select(chain => chain.Length == length
            ? chain
            : [.. Enumerable.Range(0, length).Select(i => chain[(long)i * chain.Length / length])])];
    }

    private static double Quantile(double[] sorted, double share) =>
        sorted[Math.Clamp((int)Math.Ceiling(share * sorted.Length) - 1, 0, sorted.Length - 1)];
}
