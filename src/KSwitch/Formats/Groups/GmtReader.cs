using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Groups;

/// <summary>
/// Reads gene matrix transposed: a set a line, with tabs between its name, a description and its members.
/// </summary>
internal static class GmtReader
{
    public static void Read(InputFile input, GraphBuilder builder) =>
        GroupBuilder.Add(Groups(input, isNode: _ => false), builder, input.Log);

    /// <param name="input">The file.</param>
    /// <param name="isNode">Whether the network has a label, which is then no description.</param>
    public static List<ListedGroup> Groups(InputFile input, Func<string, bool> isNode)
    {
        var (log, cells, listed) = (input.Log, new Cells(), 0L);
        List<ListedGroup> groups = [];
        List<string> descriptions = [];
        HashSet<string> names = [];
        for (var lines = input.Text.Commit(); lines.Next(out var line);)
        {
            if (line.IsWhiteSpace() || (line.TrimStart() is ['#' or '%', ..] && line.Count('\t') < 2))
                continue;
            CellSplitter.Split(line, '\t', cells);
            string[] row = cells.ToArray();
            if (row is not [[_, ..] name, var description, _, ..])
            {
                throw log.Error(row is [[_, ..], ..] && line.Contains('\t')
                    ? $"the set {Quote.Of(row[0])} is empty. Give a description and its members, or delete it."
                    : "a GMT line has a name, a description and members, with tabs between them. Mend it.");
            }

            if (!names.Add(name))
                throw log.Error($"the set {Quote.Of(name)} is listed again. Rename one, or join the two lines.");
            if ((listed += row.Length) > Limits.ListedItems)
                throw log.Error(Limits.Past("the number of members", Limits.ListedItems));
            groups.Add(new(name, Array.FindAll(row[2..], member => member != ""), log.Line));
            descriptions.Add(description);
        }

        // Some programs repeat the name as the description, and a set may well be named after a member.
        HashSet<string> members = [.. groups.SelectMany(group => group.Members)];
        var astray = groups.Zip(descriptions).Where(each => each.Second != each.First.Name
            && !each.First.Members.Contains(each.Second) && (members.Contains(each.Second) || isNode(each.Second)));
        if (2 * astray.Count() <= groups.Count || (groups.Count > 1 && descriptions.Distinct().Count() == 1))
            return groups;
        log.Line = astray.First().First.Line;
        throw log.Error($"{Quote.Of(astray.First().Second)} looks like a member, and stands where GMT has a "
            + "description. Put a second column in, such as na.");
    }
}
