using KSwitch.Cli.Terminals;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables;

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

    public byte[] State => message["state"].Unpack<byte>();

    public ClientNetwork Network => field ??= new(message);

    /// <summary>Those of a study.</summary>
    public ClientNetwork[] Networks => field ??= message["networks"].Items() is [_, ..] items
        ? Array.ConvertAll(items, item => new ClientNetwork(item))
        : throw new KSwitchException("A study needs at least one network.");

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
