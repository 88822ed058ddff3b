using System.IO.Compression;
using KSwitch.Files;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Input;

/// <summary>A file that has been unpacked and decoded: either text or a workbook.</summary>
internal sealed class InputFile
{
    private const int MostLayers = 3;

    private InputFile(string name, ReadLog log, ReadOptions options)
    {
        Name = name;
        Log = log;
        Options = options;
    }

    /// <summary>The name of the innermost file, whose extension hints at the format.</summary>
    public string Name { get; private set; }

    public ReadLog Log { get; }

    public ReadOptions Options { get; }

    /// <summary>The bytes of an Excel workbook; null for text.</summary>
    public Stream? Workbook { get; private set; }

    /// <summary>The zip archive that the file came in, if any.</summary>
    public ZipArchive? Archive { get; private set; }

    public LineReader Text
    {
        get => field ?? throw Log.Error($"it is an Excel workbook. Leave out {Setting.InputFormat}.");
        private set;
    }

    public static T Read<T>(string path, ReadOptions options, Func<InputFile, T> read)
    {
        using var stream = Open(path);
        return Read(stream, path, options, read);
    }

    public static T Read<T>(Stream stream, string name, ReadOptions options, Func<InputFile, T> read)
    {
        var input = new InputFile(name, new ReadLog(name, options.Cancellation), options);
        try
        {
            return input.Unpack(stream, MostLayers, read);
        }
        catch (InvalidDataException error)
        {
            input.Log.Line = 0;
            throw input.Log.Error("the archive is damaged, encrypted or cut short. Fetch or pack it again.", error);
        }
        catch (IOException error)
        {
            throw input.Log.Error($"reading failed: {error.Message}", error);
        }
    }

    /// <summary>Reads another file of the same archive.</summary>
    public T ReadBeside<T>(ZipArchiveEntry entry, Func<InputFile, T> read)
    {
        using var unpacked = CheckedUnpacking.Entry(entry);
        var options = new ReadOptions { Encoding = Options.Encoding, Cancellation = Options.Cancellation };
        return Read(unpacked, $"{Log.Name}, {entry.Name}", options, read);
    }

    private static FileStream Open(string path)
    {
        if (Directory.Exists(path))
            throw new KSwitchException($"{path} is a folder. Name a file in it.");
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new KSwitchException($"Cannot read {path}: there is no such file. Check the name and folder.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new KSwitchException($"Cannot read {path}: {error.Message} Check its permissions.", error);
        }
    }

    private T Unpack<T>(Stream stream, int layers, Func<InputFile, T> read)
    {
        if (layers < 0)
            throw Log.Error(Limits.Past("the number of archives within archives", MostLayers));
        bool rewinds = stream.CanSeek && stream.Position == 0;
        var bytes = new PeekStream(stream, Log);
        switch (bytes.Head)
        {
            case [0x1F, 0x8B, ..]:
                return UnpackGzip(bytes, layers, read);
            case [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..]:
                return UnpackZip(rewinds ? stream : InMemory(bytes), layers, read);
            case [0x89, (byte)'H', (byte)'D', (byte)'F', ..]:
                throw Log.Error("it is HDF5, which kswitch does not read. If it is a BIOM table, make TSV or "
                    + "JSON of it with biom convert.");
            case [0xD0, 0xCF, 0x11, 0xE0, ..]:
                Workbook = InMemory(bytes);
                return read(this);
            default:
                Text = new LineReader(TextDecoding.Open(bytes, Options.Encoding, Log), Log);
                return read(this);
        }
    }

    private T UnpackGzip<T>(Stream bytes, int layers, Func<InputFile, T> read)
    {
        Name = FilePaths.IsGzip(Name) ? Name[..^3] : Name;
        using var unpacked = CheckedUnpacking.Gzip(bytes);
        return Unpack(unpacked, layers - 1, read);
    }

    private T UnpackZip<T>(Stream bytes, int layers, Func<InputFile, T> read)
    {
        using var archive = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
        if (ZipContents.IsWorkbook(archive, Log))
        {
            bytes.Position = 0;
            Workbook = bytes;
            return read(this);
        }

        var entry = ZipContents.OnlyNetwork(archive, Log);
        (Name, Archive) = (entry.Name, archive);
        using var unpacked = CheckedUnpacking.Entry(entry);
        return Unpack(unpacked, layers - 1, read);
    }

    private MemoryStream InMemory(Stream bytes)
    {
        var memory = new MemoryStream();
        new PeekStream(bytes, Log, Limits.BytesInMemory).CopyTo(memory);
        memory.Position = 0;
        return memory;
    }
}
