using System.IO.Hashing;
using System.Text;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Statistics.Local;

/// <summary>The user's sets, with those of their members that a graph has.</summary>
/// <param name="Names">Of the sets that have any.</param>
/// <param name="Members">Rising in each.</param>
/// <param name="Cautions">What was left out.</param>
internal sealed record NodeSets(string[] Names, int[][] Members, Message[] Cautions)
{
    /// <summary>The sets with absent members that are named one by one.</summary>
    private const int MostNamed = 5;

    public ulong Hash => XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(
        string.Join('\n', Names.Zip(Members, (name, nodes) => $"{name}\0{string.Join(' ', nodes)}"))));

    public static NodeSets In(Graph graph, IReadOnlyDictionary<string, IReadOnlyList<string>> sets)
    {
        var all = sets.Select(set => (
            Name: set.Key,
            Nodes: set.Value.Select(graph.FindNode).OfType<int>().Distinct().Order().ToArray(),
            Absent: set.Value.Where(label => graph.FindNode(label) is null).Distinct().ToArray())).ToList();
        var (tested, lacking) = (all.FindAll(set => set.Nodes is not []), all.FindAll(set => set.Absent is not []));
        if (tested is [])
        {
            throw new KSwitchException("No member of any set is in the network. They are like "
                + $"{Quote.List(all.SelectMany(set => set.Absent).Take(3))}, and its nodes like "
                + $"{Quote.List(graph.Labels.Take(3))}. Name them in the same way.");
        }

        List<Message> cautions = [.. lacking.Take(MostNamed).Select(set => Message.Of(
            $"The network lacks {set.Absent.Length} of the {set.Absent.Length + set.Nodes.Length} members of "
            + $"{Quote.Of(set.Name)}: {Quote.List(set.Absent)}."))];
        if (lacking.Skip(MostNamed).SelectMany(set => set.Absent).Distinct().ToArray() is [_, ..] more)
        {
            cautions.Add($"It also lacks {Quote.Count(more.Length, "member")} of "
                + $"{Quote.Count(lacking.Count - MostNamed, "other set")}: {Quote.List(more)}.");
        }

        if (all.Where(set => set.Nodes is []).Select(set => set.Name).ToArray() is [_, ..] empty)
            cautions.Add($"Not tested, having no member in the network: {Quote.List(empty)}.");
        if (tested.FindAll(set => graph.Decks?.Staying(set.Nodes) > Decks.MostStaying) is [_, ..] stuck)
        {
            cautions.Add($"Most members cannot move in {Quote.Count(stuck.Count, "set")}, as the classes of the "
                + $"shuffle hold few other nodes: {Quote.List(stuck.Select(set => set.Name))}. Little can be found "
                + $"there. Use wider classes, as in {Setting.Shuffle.To("nodes:degree~100")}.");
        }

        return new([.. tested.Select(set => set.Name)], [.. tested.Select(set => set.Nodes)], [.. cautions]);
    }

    public NodeSets Without(int set) =>
        new([.. Names[..set], .. Names[(set + 1)..]], [.. Members[..set], .. Members[(set + 1)..]], Cautions);
}

/// <summary>A statistic of sets, bound to a starter.</summary>
/// <param name="Sets">The sets that it has a value for, in order.</param>
/// <param name="Measure">Those values.</param>
/// <param name="Identity">Of all the sets that it reads.</param>
internal sealed record SetMeasure(NodeSets Sets, LocalMeasure Measure, ulong Identity);
