using System.IO.Hashing;
using System.Text;
using KSwitch.Benchmarks;
using KSwitch.Constraints;

namespace KSwitch.Tests;

/// <summary>
/// A checkpoint notices a change of walk by its signature, so a walk must not change under the same one.
/// </summary>
public class SignatureTests
{
    private static readonly string Recorded = Repository.PathOf("tests/KSwitch.Tests/Walks/signatures.tsv");

    [Fact]
    public void A_walk_that_keeps_its_signature_takes_the_same_steps()
    {
        string[][] today =
        [
            .. SmallModels.Names.Select(row => Trace(row.Data, SmallModels.Named(row.Data))),
            .. WeightedModels.Names.Select(name => Trace($"weighted: {name}", WeightedModels.Named(name))),
        ];
        string[][] recorded = [.. File.ReadLines(Recorded).Select(line => line.Split('\t'))];
        Assert.DoesNotContain(
            today, now => recorded.Any(then => now[0] == then[0] && now[1] == then[1] && now[2] != then[2]));

        // With Walk.Revision raised, or a move or a share changed, run this once with KSWITCH_RECORD=1.
        if (Environment.GetEnvironmentVariable("KSWITCH_RECORD") is not null)
            File.WriteAllLines(Recorded, today.Select(row => string.Join('\t', row)));
        else
            Assert.Equal(recorded, today);
    }

    private static string[] Trace(string name, NullModel model)
    {
        var graphs = model.Sample(8, new() { Seed = 1, BurnIn = 300, Gap = 50 }).ToList();
        string counts = string.Join(' ', graphs.SelectMany(graph => graph.Snapshot.Counts ?? []));
        string edges = TestGraphs.Spell(graphs.SelectMany(graph => graph.Edges));
        uint hash = Crc32.HashToUInt32(Encoding.UTF8.GetBytes(edges + counts));
        return [name, Kernels.Default(model).Signature, $"{hash:x8}"];
    }
}
