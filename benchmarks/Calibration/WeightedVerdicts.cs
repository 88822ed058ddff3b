using static KSwitch.GraphKind;

namespace KSwitch.Benchmarks;

/// <summary>How often models with weights, counts, layers and strata settle, and how often wrongly.</summary>
internal static class WeightedVerdicts
{
    private static readonly TimeSpan MaxTime = TimeSpan.FromSeconds(5);

    /// <summary>It tells nearly all graphs apart, as the field's statistics do not on so few nodes.</summary>
    private static Statistic Scramble(NullModel model) => Statistic.From("scramble", view => view.Edges
        .Select((edge, slot) => Math.Sin(edge.Key(view.Kind == Undirected) % 1_000_003)
            * (view.Weights[slot] + (model.ReadsSlots ? model.Cargo.Layer[slot] : 0)))
        .Order().Sum());

    public static void Run(int seeds, string only) =>
        Verdicts.Tally([.. WeightedModels.Names], name => name, seeds, only, (name, seed) =>
        {
            NullModel model = WeightedModels.Named(name);
            Statistic statistic = Scramble(model);
            TestResult result = model.Test([statistic], new() { Seed = seed, MaxTime = MaxTime });
            var (mean, sd) = new WeightedSpace(model).Moments(statistic);
            Estimate found = result.Observables[statistic.Name];
            return (result.Status == Status.Settled, Verdicts.IsWrong(found, mean, sd));
        });
}
