using System.Numerics;

namespace KSwitch.Formats.Building;

/// <summary>
/// Finds a node by its label. Large networks mostly number their nodes, so small numbers skip hashing.
/// </summary>
internal sealed class LabelIndex
{
    private const int NumberLimit = 1 << 24;

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> byText =
        new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Each node plus one, so that zero means none.</summary>
    private int[] byNumber = [];

    /// <summary>How many of its labels are small numbers.</summary>
    public int NumberCount { get; private set; }

    /// <summary>Indexes the labels from <paramref name="start"/> up to <paramref name="end"/>.</summary>
    public static LabelIndex Of(IReadOnlyList<string> labels, int start, int end)
    {
        var index = new LabelIndex();
        for (int node = start; node < end; node++)
            index.Add(labels[node], node);
        return index;
    }

    /// <summary>The node, or -1.</summary>
    public int Find(ReadOnlySpan<char> label)
    {
        int number = Numbers.Canonical(label);
        if (number is >= 0 and < NumberLimit)
            return number < byNumber.Length ? byNumber[number] - 1 : -1;
        return byText.TryGetValue(label, out int node) ? node : -1;
    }

    public void Add(string label, int node)
    {
        int number = Numbers.Canonical(label);
        if (number is < 0 or >= NumberLimit)
        {
            byText.Dictionary[label] = node;
            return;
        }

        if (number >= byNumber.Length)
            Array.Resize(ref byNumber, (int)BitOperations.RoundUpToPowerOf2((uint)number + 1));
        byNumber[number] = node + 1;
        NumberCount++;
    }
}
