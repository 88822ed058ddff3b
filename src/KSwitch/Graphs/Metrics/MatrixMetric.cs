namespace KSwitch.Graphs.Metrics;

/// <summary>Distances that are listed.</summary>
/// <param name="rows">A symmetric matrix, which may have further places.</param>
/// <param name="rowOf">Each place's row and column.</param>
internal sealed class MatrixMetric(double[][] rows, int[] rowOf) : Metric
{
    public override int Count => rowOf.Length;

    public override IEnumerable<double> Numbers =>
        Enumerable.Range(0, Count).SelectMany(place => Enumerable.Range(0, place), Between);

    public override double Between(int one, int other) => rows[rowOf[one]][rowOf[other]];
}
