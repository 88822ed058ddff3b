using KSwitch.Cli.Terminals;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables;
using KSwitch.Messages;

namespace KSwitch.Cli.Streams;

/// <summary>A client's request.</summary>
internal sealed class ClientCall(Field message)
{
    public string Command => message["command"].Text;

    public int Protocol => message["protocol"].Integer;

    public string[] Arguments => message.Optional("arguments")?.Texts() ?? [];

    /// <summary>The names of the client's own observables.</summary>
    public string[] Functions => (message.Optional("functions")?.Texts() ?? []) is var names
        && !names.Any(string.IsNullOrWhiteSpace) ? names : throw message["functions"].Error("has an empty name");

    /// <summary>Whether a function may give several numbers, which the client names in its first answer.</summary>
    public bool HasFamilies => message.Optional("families")?.Truth == true;

    /// <summary>Whether the engine is to wait for another call. A script cannot be unloaded, and so ends it.</summary>
    public bool Stays => message.Optional("stay")?.Truth == true
        && !Arguments.Any(word => word.StartsWith("--script", StringComparison.Ordinal));

    /// <summary>The client's working directory, which may have changed since the engine began.</summary>
    public string? Directory => message.Optional("directory")?.Text is var path && path?.Contains('\0') != true
        && path != "" ? path : throw message["directory"].Error("must name a folder");

    public IFrontEnd FrontEnd => Keywords.Of(message.Optional("dialect")?.Text);

    /// <summary>The text of a file of distances, if the client has them in memory.</summary>
    public string? Distances => field ??= message.Optional("distances")?.Text;

    public byte[] State => message["state"].Unpack<byte>();

    public ClientFrame Frame => new(message["frame"], new ReadLog("the table") { IsFile = false });

    public ClientNetwork Network => field ??= new(message, Distances);

    /// <summary>Those of a study.</summary>
    public ClientNetwork[] Networks => field ??= message["networks"].Items() is [_, ..] items
        ? Array.ConvertAll(items, item => new ClientNetwork(item, Distances))
        : throw new KSwitchException("A study needs at least one network.");

    /// <summary>The labels of each set's members; null if the client sent no sets of its own.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Sets()
    {
        OrderedDictionary<string, IReadOnlyList<string>> sets = [];
        foreach (Field set in message.Optional("sets")?.Items() ?? [])
        {
            if (!sets.TryAdd(set["name"].Text, set["members"].Texts()))
                throw new KSwitchException($"Two sets are named {Quote.Of(set["name"].Text)}. Rename one.");
        }

        return message.Optional("sets") is null ? null : sets;
    }

    /// <summary>Null if the client sent no table of its own.</summary>
    public Covariates? CovariatesOf(IEnumerable<string> networks)
    {
        if (message.Optional("covariates") is not { } table)
            return null;
        string[] header = table["names"].Texts();
        var rows = table["rows"].Items()
            .Select(row => (0L, Array.ConvertAll(row.Items(header.Length), cell => cell.Cell ?? "")));
        return header is [] ? throw table["names"].Error("is empty")
            : new(new ReadLog("the table of covariates") { IsFile = false }, header, [.. rows], [.. networks]);
    }
}
