using KSwitch.Files;
using KSwitch.Formats;
using KSwitch.Messages;

namespace KSwitch.Cli.Output;

/// <summary>
/// A folder with a file for each sample. Files are named by index and written atomically, so a resumed run and
/// shards that share the folder neither lose nor double one.
/// </summary>
internal sealed class SampleFolder(string path, FileFormat format)
{
    private const string Prefix = "sample-";

    public string Root => path;

    public static bool IsNamedBy(string output) => Path.EndsInDirectorySeparator(output) || Directory.Exists(output);

    /// <summary>One width for all, so that a run that is continued with more samples keeps its names.</summary>
    public string PathOf(int index) => Path.Combine(path, $"{Prefix}{index:D6}{format.Extension}");

    /// <summary>Creates the folder. Refuses it if it cannot be written or a sample would replace an input.</summary>
    public static SampleFolder Checked(string path, FileFormat format, int count, IEnumerable<string?> inputs)
    {
        if (File.Exists(Path.TrimEndingDirectorySeparator(path)))
            throw new KSwitchException($"Cannot write samples into {path}: it is a file. Choose another name.");
        var folder = new SampleFolder(path, format);
        folder.Create();
        Destination.Probe(folder.PathOf(0));
        foreach (int index in folder.Indices(count))
            FilePaths.RefuseOverwrite(folder.PathOf(index), inputs);
        return folder;
    }

    public void Write(int index, Action<Stream> write)
    {
        Create();
        AtomicFile.Write(PathOf(index), write);
    }

    /// <summary>Which of a run's samples are here, in rising order.</summary>
    public int[] Indices(int count) => [.. Files().Select(IndexOf).OfType<int>().Where(index => index < count).Order()];

    /// <summary>Samples that a run of this size and format does not write: another run left them.</summary>
    public string[] Strangers(int count) =>
        [.. Files().Where(file => !(IndexOf(file) < count) && PartialFile.Parse(file) is null).Order()];

    /// <summary>Removes what killed runs left half written, but not what another shard is writing now.</summary>
    public void ClearPartials(Func<int, bool> isOwn) => PartialFile.RemoveAbandoned(path, target =>
        target.StartsWith(Prefix, StringComparison.Ordinal) && IndexOf(target) is { } index && isOwn(index));

    private void Create()
    {
        try
        {
            Directory.CreateDirectory(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new KSwitchException($"Cannot create the folder {path}. Name one that you can write to.", error);
        }
    }

    private IEnumerable<string> Files() =>
        Directory.Exists(path) ? new DirectoryInfo(path).GetFiles(Prefix + "*").Select(file => file.Name) : [];

    private int? IndexOf(string name) =>
        Digits.Natural(name[Prefix.Length..].Split('.')[0]) is { } index && name == Path.GetFileName(PathOf(index))
            ? index
            : null;
}
