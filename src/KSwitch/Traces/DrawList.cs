using System.Collections;

namespace KSwitch.Traces;

/// <summary>One column of some rows of a trace, as the observable's values. Nothing is copied.</summary>
internal sealed class DrawList(ArraySegment<Observation> rows, int column, double origin) : IReadOnlyList<double>
{
    public int Count => rows.Count;

    public double this[int index] => rows[index].Values[column] + origin;

    /// <summary>One draw in each stride, as they are traced, which is without the origin.</summary>
    public double[] Traced(int stride)
    {
        double[] values = new double[Count / stride];
        for (int i = 0; i < values.Length; i++)
            values[i] = rows[(i * stride) + stride - 1].Values[column];
        return values;
    }

    public IEnumerator<double> GetEnumerator() => rows.Select(row => row.Values[column] + origin).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
