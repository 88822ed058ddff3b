using KSwitch.Checkpoints.Storage;
using KSwitch.Files;
using KSwitch.Messages;

namespace KSwitch.Studies;

/// <summary>
/// What one shard of a study has done. It lies beside the folders of the runs, each of which is a test's checkpoint.
/// </summary>
/// <param name="Folder">The study's checkpoint folder.</param>
/// <param name="Outline">The whole study.</param>
/// <param name="Shard">The shard; 0 of 1 for the whole.</param>
/// <param name="Ended">The runs that have ended, with any failure and the warnings.</param>
internal sealed record StudyIndex(
    string Folder,
    StudyOutline Outline,
    (int Index, int Count) Shard,
    IReadOnlyList<(int Run, Message? Failure, IReadOnlyList<Message> Cautions)> Ended)
{
    private static readonly Envelope Envelope = new("kswstudy", version: 1);

    /// <summary>The files of the shards that have used this folder.</summary>
    public static string[] In(string folder) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, "study-*-of-*.kswitch").Order()] : [];

    public static StudyIndex Read(string path) => Envelope.Open(path, stream =>
    {
        Envelope.Enter(stream, path);
        using var file = new FieldReader(stream, withGraphs: false);
        StudyOutline outline = new(
            file.Each(file.ReadString), file.Each(file.ReadString), file.ReadString(), file.ReadInt64(),
            file.ReadString() is [_, ..] command ? command : null);
        (int, Message?, IReadOnlyList<Message>) ReadRun() =>
            (file.ReadInt32(), file.ReadBoolean() ? file.ReadMessage() : null, file.Each(file.ReadMessage));
        return new StudyIndex(
            Path.GetDirectoryName(path)!, outline, (file.ReadInt32(), file.ReadInt32()), file.Each(ReadRun));
    });

    public void Save()
    {
        try
        {
            Directory.CreateDirectory(Folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new KSwitchException(
                $"Cannot use {Folder} as a checkpoint folder: {error.Message} Name a folder that you can write to.",
                error);
        }

        string path = Path.Combine(Folder, $"study-{Shard.Index}-of-{Shard.Count}.kswitch");
        AtomicFile.Write(path, stream => Envelope.Write(stream, Write));
    }

    /// <summary>The shard's runs as they were stored. One that cannot be read loses none of the others.</summary>
    public IEnumerable<StudyItem> Items() => Ended.Select(each =>
    {
        var (run, failure, cautions) = each;
        try
        {
            TestResult? result =
                failure is null ? TestResult.Merge([Path.Combine(Folder, Outline.FolderOf(run))]) : null;
            return new StudyItem(Outline, run) { Result = result, Failure = failure, Cautions = cautions };
        }
        catch (KSwitchException error)
        {
            return new StudyItem(Outline, run) { Failure = error.Advice, Cautions = cautions };
        }
    });

    private void Write(FieldWriter file)
    {
        file.Each(Outline.Networks, file.Write);
        file.Each(Outline.Nulls, file.Write);
        file.Write(Outline.Question);
        file.Write(Outline.Seed);
        file.Write(Outline.Command ?? "");
        file.Write(Shard.Index);
        file.Write(Shard.Count);
        file.Each(Ended, each =>
        {
            file.Write(each.Run);
            file.Write(each.Failure is not null);
            if (each.Failure is not null)
                file.WriteMessage(each.Failure);
            file.Each(each.Cautions, file.WriteMessage);
        });
    }
}
