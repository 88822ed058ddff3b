using System.Buffers;
using System.Globalization;
using System.Text;
using KSwitch.Formats.Input;
using KSwitch.Graphs;
using KSwitch.Graphs.Metrics;
using KSwitch.Messages;

namespace KSwitch.Formats.Distances;

/// <summary>Reads a tree in Newick's format. It keeps no stack, so a tree may be as deep as it is large.</summary>
internal sealed class Newick(string text, ReadLog log)
{
    private static readonly SearchValues<char> Marks = SearchValues.Create("(),:;[");

    private readonly List<int> parents = [];
    private readonly List<double> lengths = [];
    private readonly OrderedDictionary<string, int> tips = [];
    private int at;

    private char Next => at < text.Length ? text[at] : ';';

    /// <summary>
    /// Whether a bracket opens the text, after any comments; or it is NEXUS, which is refused by name.
    /// </summary>
    public static bool Fits(ReadOnlySpan<char> head)
    {
        while ((head = head.TrimStart()) is ['[', ..] && head.IndexOf(']') is > 0 and int end)
            head = head[(end + 1)..];
        return head is ['(', ..] || IsNexus(head);
    }

    public static Places Read(InputFile input)
    {
        var text = new StringBuilder();
        for (var lines = input.Text.Commit(); lines.Next(out var line);)
        {
            if (text.Append(line).Append('\n').Length > Limits.LineLength)
                throw input.Log.Error(Limits.Past("the length of the tree", Limits.LineLength));
        }

        return new Newick(text.ToString(), input.Log).Tree();
    }

    private static bool IsNexus(ReadOnlySpan<char> head) =>
        head.StartsWith("#NEXUS", StringComparison.OrdinalIgnoreCase);

    private Places Tree()
    {
        if (IsNexus(text.AsSpan().TrimStart()))
            throw Error("this is NEXUS. Save the tree as Newick, for example with write.tree in R's ape.");
        for (int open = -1; ; at++)
        {
            for (; Skip() == '('; at++)
                open = Add(open);
            Tip(Add(open));
            while (Next == ')' && open >= 0)
            {
                at++;
                _ = Label(); // A fork's name or support
                Length(open, "a fork");
                open = parents[open];
            }

            if (Next == ',' && open >= 0)
                continue;
            if (Next != ';' || open >= 0)
            {
                throw Error(Next == ';' ? "the tree ends before its brackets close. Check that the file is whole."
                    : $"{Quote.Of([Next])} is out of place. Put single quotes round a label with any of (),:;[].");
            }

            at++;
            _ = Skip();
            return at < text.Length ? throw Error("a second tree starts here. Put the one to use in a file of its own.")
                : new([.. tips.Keys], places =>
                    new TreeMetric(parents, lengths, Array.ConvertAll(places, place => tips.GetAt(place).Value)));
        }
    }

    private int Add(int parent)
    {
        if (parents.Count == Limits.ListedItems)
            throw Error(Limits.Past("the number of tips and forks", Limits.ListedItems));
        parents.Add(parent);
        lengths.Add(0);
        return parents.Count - 1;
    }

    private void Tip(int vertex)
    {
        string label = Label();
        if (label != "" && !tips.TryAdd(label, vertex))
            throw Error($"the tip {Quote.Of(label)} is there twice. Rename one, or delete it.");
        Length(vertex, label == "" ? "a tip" : Quote.Of(label));
    }

    private void Length(int vertex, string owner)
    {
        if (Skip() != ':')
        {
            if (parents[vertex] >= 0 && Next is ',' or ')')
                throw Error($"the branch to {owner} has no length. Give each branch one.");
            return;
        }

        at++;
        string word = Label();
        if (!double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double length)
            || !Limits.IsWeight(length))
            throw Error($"the length of the branch to {owner} is {Quote.Of(word)}, which is no number. Mend it.");
        lengths[vertex] = length >= 0 || parents[vertex] < 0 ? length
            : throw Error($"the branch to {owner} has the negative length {word}. Set it to 0, or mend the tree.");
    }

    /// <summary>Reads a word, in quotes or up to the next mark, and the blanks and comments around it.</summary>
    private string Label()
    {
        var label = new StringBuilder();
        if (Skip() is '\'' or '"')
        {
            // A quote within is doubled.
            for (char quote = Next; Next == quote; label.Append(quote, Next == quote ? 1 : 0))
            {
                int end = text.IndexOf(quote, at + 1);
                label.Append(end < 0 ? throw Error("this quote never closes. Mend it.") : text[(at + 1)..end]);
                at = end + 1;
            }
        }
        else if (at < text.Length)
        {
            int length = text.AsSpan(at).IndexOfAny(Marks) is >= 0 and int mark ? mark : text.Length - at;
            label.Append(text.AsSpan(at, length)).Replace("\n", "");
            at += length;
        }

        _ = Skip();
        return label.ToString().Trim();
    }

    /// <summary>Passes blanks and comments, which may be nested.</summary>
    private char Skip()
    {
        for (int depth = 0, opened = at; at < text.Length || depth > 0; at++)
        {
            if (at == text.Length)
            {
                at = opened;
                throw Error("this comment never closes. Mend it.");
            }

            if (depth == 0 && Next != '[' && !char.IsWhiteSpace(Next))
                break;
            (opened, depth) = (depth == 0 ? at : opened, depth + (Next == '[' ? 1 : Next == ']' ? -1 : 0));
        }

        return Next;
    }

    private KSwitchException Error(string message)
    {
        ReadOnlySpan<char> before = text.AsSpan(0, Math.Min(at, text.Length - 1));
        log.Line = 1 + before.Count('\n');
        return log.Error($"at character {Digits.Count(before.Length - before.LastIndexOf('\n'))}, {message}");
    }
}
