using System.Text;
using KSwitch.Formats;

namespace KSwitch.Tests;

/// <summary>Damages a file in many ways, and checks that each is read soundly or refused by name.</summary>
internal static class Mutations
{
    private const int Rounds = 250;

    private static readonly string[] Insertions =
        ["\n", "\"", "[", "]", ",", "\t", " ", "0", "-1", "9", "99999999999", "*", "#", "%", "<", "{", "&", "\0", "é"];

    public static void Check(string name, byte[] original, int seed) => Check(name, original, seed, (bytes, options) =>
    {
        AssertSound(Reading.Read(name, bytes, options));
        return true;
    });

    public static void Check(string name, byte[] original, int seed, Func<byte[], ReadOptions, bool> readsSoundly)
    {
        var random = new Random(seed);
        for (int round = 0; round < Rounds; round++)
        {
            List<byte> bytes = [.. original];
            for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
                Mutate(bytes, random);
            var options = new ReadOptions
            {
                Kind = random.Next(3) == 0 ? (GraphKind)random.Next(3) : null,
                Allow = (Allow)random.Next(4),
                Format = random.Next(8) == 0 ? FileFormat.All[random.Next(FileFormat.All.Count)].Name : null,
            };
            var error = Record.Exception(() => Assert.True(readsSoundly([.. bytes], options)));
            if (error is not null
                && !(error is KSwitchException && error.Message.StartsWith(name, StringComparison.Ordinal)))
                Assert.Fail($"{options}\n{Encoding.UTF8.GetString([.. bytes])}\n{error}");
        }
    }

    private static void Mutate(List<byte> bytes, Random random)
    {
        int start = random.Next(bytes.Count);
        int length = random.Next(1, Math.Min(12, bytes.Count - start) + 1);
        switch (random.Next(8))
        {
            case 0:
                bytes.RemoveRange(start, bytes.Count - start);
                break;
            case 1:
                bytes[start] = (byte)random.Next(256);
                break;
            case 2 or 3:
                bytes.RemoveRange(start, length);
                break;
            case 4:
                bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(start, length));
                break;
            default:
                bytes.InsertRange(start, Encoding.UTF8.GetBytes(Insertions[random.Next(Insertions.Length)]));
                break;
        }
    }

    /// <summary>What the walks rely on.</summary>
    private static void AssertSound(Graph graph)
    {
        bool bipartite = graph.Kind == GraphKind.Bipartite;
        Assert.All(graph.Edges, edge =>
        {
            Assert.InRange(edge.Source, 0, (bipartite ? graph.LeftCount : graph.NodeCount) - 1);
            Assert.InRange(edge.Target, graph.LeftCount, graph.NodeCount - 1);
            Assert.True(!edge.IsLoop || graph.Allows.HasFlag(Allow.Loops));
        });
        if (!graph.Allows.HasFlag(Allow.MultiEdges))
            Assert.Distinct(graph.Edges.Select(edge => edge.Key(graph.IsUndirected)));
        Assert.Distinct(graph.Labels.Select((label, node) => $"{node < graph.LeftCount} {label}"));
        Assert.All(graph.NodeAttributes.Values, column => Assert.Equal(graph.NodeCount, column.Count));
        Assert.All(graph.EdgeAttributes.Values, column => Assert.Equal(graph.EdgeCount, column.Count));
    }
}
