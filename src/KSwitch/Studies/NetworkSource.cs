using System.Text.RegularExpressions;
using KSwitch.Files;
using KSwitch.Messages;

namespace KSwitch.Studies;

/// <summary>Where a network comes from.</summary>
/// <param name="Name">What results call it; null if it is a client's only graph.</param>
/// <param name="Options">How to read it.</param>
/// <param name="Read">Reads or builds it under those options.</param>
internal sealed record NetworkSource(string? Name, ReadOptions Options, Func<ReadOptions, Graph> Read)
{
    /// <summary>What its reader's messages begin with, if that is not its name.</summary>
    public string? Label { get; init; }

    /// <summary>The constraints that list pairs of its own nodes.</summary>
    public IReadOnlyList<Func<Graph, Constraint>> Listed { get; init; } = [];

    public static NetworkSource OfFile(string path, ReadOptions options) =>
        new(path, options, asked => GraphFile.Read(path, asked));

    /// <summary>The file; or each file in the folder, with numbers in their names in order.</summary>
    /// <param name="path">Either.</param>
    /// <param name="options">How to read each.</param>
    /// <param name="others">The files that are there for another use.</param>
    public static IEnumerable<NetworkSource> At(string path, ReadOptions options, IEnumerable<string?> others)
    {
        if (!Directory.Exists(path))
            return [OfFile(path, options)];
        HashSet<string> taken = [..
            others.Concat([options.Nodes, options.Distances]).OfType<string>().Select(FilePaths.Resolve)];
        string[] files = [.. Directory.EnumerateFiles(path)
            .Where(file => Path.GetFileName(file) is not (['.', ..] or ['~', '$', ..] or "Thumbs.db" or "desktop.ini"))
            .Where(file => !taken.Contains(FilePaths.Resolve(file)))
            .OrderBy(Padded, StringComparer.Ordinal).ThenBy(file => file, StringComparer.Ordinal)];
        Message empty = $"{path} is a folder with no files in it. Name the networks, or the folder that has them.";
        return files is [] ? [new(path, options, _ => throw new KSwitchException(empty))]
            : files.Select(file => OfFile(file, options));
    }

    /// <summary>The model, with the constraints that are this network's own.</summary>
    public NullModel Narrow(NullModel model) =>
        Listed.Aggregate(model, (all, next) => all.Keeping(next(model.Starter)));

    private static string Padded(string name) =>
        Regex.Replace(name, "[0-9]+", digits => digits.Value.PadLeft(20, '0'));
}
