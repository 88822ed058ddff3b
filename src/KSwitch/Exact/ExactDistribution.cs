using KSwitch.Inference;
using KSwitch.Traces;

namespace KSwitch.Exact;

/// <summary>An observable's null distribution over a whole space.</summary>
internal sealed class ExactDistribution
{
    private readonly (double Value, double Weight)[] atoms;
    private readonly double[] weights;
    private readonly double total;

    /// <param name="values">The value in each graph.</param>
    /// <param name="weights">Each graph's relative probability.</param>
    public ExactDistribution(double[] values, double[] weights)
    {
        (Values, this.weights) = (values, weights);
        var sums = new Dictionary<double, double>();
        foreach (var (value, weight) in values.Zip(weights))
            sums[value] = sums.GetValueOrDefault(value) + weight;
        atoms = [.. sums.OrderBy(sum => sum.Key).Select(sum => (sum.Key, sum.Value))];
        total = atoms.Sum(atom => atom.Weight);
    }

    /// <summary>The value in each of <see cref="Exploration.Graphs"/>.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The distinct values, rising, with their probabilities. NaN comes first, if it occurs.</summary>
    public IEnumerable<(double Value, double Probability)> Probabilities =>
        atoms.Select(atom => (atom.Value, atom.Weight / total));

    /// <summary>The <see cref="StepDown"/> adjustment by the least p-value, over the whole space.</summary>
    /// <param name="members">By the network's rising p-value.</param>
    /// <param name="network">The network's place among the graphs.</param>
    public static double[] Adjust(ExactDistribution[] members, int network)
    {
        const double Rounding = 1 + 1e-9;
        StepDown? family = null;
        double[] steps = [.. Enumerable.Reverse(members).Select(member =>
        {
            double[] scores = Array.ConvertAll(member.PValues(), p => -p);
            double reaching = (family ??= new(scores.Length, member.weights)).Add(scores, scores[network] * Rounding);
            return Math.Clamp(reaching / member.total, -scores[network], 1);
        })];
        StepDown.Close(steps.AsSpan(), Math.Max);
        return [.. Enumerable.Reverse(steps)];
    }

    /// <summary>If some graph leaves the observable undefined, so are its mean and all the rest.</summary>
    public Estimate Compare(Column column, int network)
    {
        double observed = Values[network];
        Estimate bare =
            new() { Name = column.Name, Observed = observed, ObservedCount = column.ObservedCount, Column = column };
        if (atoms.Any(atom => !double.IsFinite(atom.Value)))
            return bare;

        double mean = atoms.Length == 1 ? atoms[0].Value : Expect(value => value);
        return new(bare)
        {
            Mean = mean,
            Sd = Math.Sqrt(Expect(value => (value - mean) * (value - mean))),
            Mcse = 0,
            Low = Quantile(0.025),
            High = Quantile(0.975),
            PLower = Math.Max(double.Epsilon, Expect(value => value <= observed ? 1 : 0)),
            PUpper = Math.Max(double.Epsilon, Expect(value => value >= observed ? 1 : 0)),
        };
    }

    /// <summary>Each graph's two-sided p-value.</summary>
    private double[] PValues()
    {
        Dictionary<double, double> byValue = [];
        double below = 0;
        foreach (var (value, weight) in atoms)
        {
            byValue[value] = Math.Min(1, 2 * Math.Min(below + weight, total - below) / total);
            below += weight;
        }

        return [.. Values.Select(value => byValue[value])];
    }

    private double Expect(Func<double, double> of) => atoms.Sum(atom => of(atom.Value) * atom.Weight) / total;

    /// <summary>The least value with at least this chance of it or less.</summary>
    private double Quantile(double chance)
    {
        double sofar = 0;
        return atoms.First(atom => (sofar += atom.Weight) / total >= chance).Value;
    }
}
