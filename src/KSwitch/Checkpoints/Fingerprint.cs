using System.IO.Hashing;
using System.Runtime.InteropServices;
using KSwitch.Formats;

namespace KSwitch.Checkpoints;

/// <summary>Hashes that tell one graph and model from another. Checkpoints store them, so they never change.</summary>
internal sealed class Fingerprint
{
    private readonly XxHash3 hash = new();

    private Fingerprint()
    {
    }

    /// <summary>Of all that the walk and the statistics can see.</summary>
    public static ulong Of(NullModel model, string? identity)
    {
        var print = new Fingerprint();
        Graph graph = model.Starter;
        print.Number(graph.LeftCount);
        foreach (string label in graph.Labels)
            print.Text(label);
        foreach (Edge edge in graph.EdgeSpan)
            print.Number((long)edge.Key(undirected: false));
        foreach (double weight in graph.WeightArray ?? [])
            print.Number(BitConverter.DoubleToInt64Bits(weight));

        // In single precision, as another machine's sine may round the other way.
        foreach (double number in graph.Metric?.Numbers ?? [])
            print.Number(BitConverter.SingleToInt32Bits((float)number));
        print.Attributes(graph.NodeAttributes);
        foreach (ulong key in model.Rules.SelectMany(rule => rule.Fingerprint.Prepend(ulong.MaxValue)))
            print.Number((long)key);
        print.Text(identity);
        return print.hash.GetCurrentHashAsUInt64();
    }

    /// <summary>Of what samples only carry along: the edges' attributes, and the file's own ids.</summary>
    public static ulong OfCarried(Graph graph)
    {
        var print = new Fingerprint();
        print.Attributes(graph.EdgeAttributes);
        foreach (string id in (graph.Labels as FileLabels)?.Ids ?? [])
            print.Text(id);
        return print.hash.GetCurrentHashAsUInt64();
    }

    private void Attributes(IReadOnlyDictionary<string, IReadOnlyList<string?>> columns)
    {
        foreach (var (name, values) in columns.OrderBy(column => column.Key, StringComparer.Ordinal))
        {
            foreach (string? value in values.Prepend(name))
                Text(value);
        }
    }

    private void Number(long number) => hash.Append(MemoryMarshal.AsBytes([number]));

    private void Text(string? text)
    {
        Number(text?.Length ?? -1);
        hash.Append(MemoryMarshal.AsBytes(text.AsSpan()));
    }
}
