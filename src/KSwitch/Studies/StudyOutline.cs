using System.IO.Hashing;
using System.Text;

namespace KSwitch.Studies;

/// <summary>What a study was asked. Its runs are numbered network by network, and within one, null by null.</summary>
/// <param name="Networks">Their names.</param>
/// <param name="Nulls">Their names.</param>
/// <param name="Question">What else its shards must share, in words that are only compared.</param>
/// <param name="Seed">The seed, given or drawn.</param>
/// <param name="Command">The command line, if known.</param>
internal sealed record StudyOutline(
    IReadOnlyList<string> Networks, IReadOnlyList<string> Nulls, string Question, long Seed, string? Command)
{
    public int Runs => Networks.Count * Nulls.Count;

    public int PlaceOf(int run) => run / Nulls.Count;

    public string NetworkOf(int run) => Networks[PlaceOf(run)];

    public string NullOf(int run) => Nulls[run % Nulls.Count];

    /// <summary>A shard takes whole networks, so that each is read once.</summary>
    public IEnumerable<int> RunsOf((int Index, int Count) shard) =>
        Enumerable.Range(0, Runs).Where(run => PlaceOf(run) % shard.Count == shard.Index);

    /// <summary>From names alone, so that a row stays the same when the folder moves or other networks come.</summary>
    public long SeedOf(int run) => (long)(Hash($"{NetworkOf(run).Split('/', '\\')[^1]}\0{NullOf(run)}", Seed) >> 33);

    /// <summary>The name of its checkpoint's folder. A network that is listed again gets another.</summary>
    public string FolderOf(int run)
    {
        string network = NetworkOf(run);
        return $"run-{Hash($"{network}\0{NullOf(run)}", Networks.Take(PlaceOf(run)).Count(network.Equals)):x16}";
    }

    /// <summary>The first thing that differs; null if nothing does.</summary>
    public string? Difference(StudyOutline other) =>
        !Networks.SequenceEqual(other.Networks) ? "other networks"
        : !Nulls.SequenceEqual(other.Nulls) ? "other null models"
        : Seed != other.Seed ? "another seed"
        : Question != other.Question ? "other observables or options"
        : null;

    private static ulong Hash(string text, long seed) => XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(text), seed);
}
