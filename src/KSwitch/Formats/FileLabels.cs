using System.Collections.ObjectModel;

namespace KSwitch.Formats;

/// <summary>Labels that remember their file. Samples share their starter's labels, and so remember it too.</summary>
internal sealed class FileLabels(IList<string> labels) : ReadOnlyCollection<string>(labels)
{
    /// <summary>The name of the format that was read.</summary>
    public string? Format { get; init; }

    /// <summary>The encoding that the user named, which holds for the files that go with this one.</summary>
    public string? Encoding { get; init; }

    /// <summary>The file's own ids, where it gave nodes both ids and names, and the names became the labels.</summary>
    public IReadOnlyList<string>? Ids { get; init; }

    /// <summary>Those of some nodes, with what they remember.</summary>
    public static FileLabels Select(IReadOnlyList<string> labels, int[] nodes) =>
        new(Array.ConvertAll(nodes, node => labels[node]))
        {
            Format = (labels as FileLabels)?.Format,
            Encoding = (labels as FileLabels)?.Encoding,
            Ids = (labels as FileLabels)?.Ids is { } ids ? Array.ConvertAll(nodes, node => ids[node]) : null,
        };
}
