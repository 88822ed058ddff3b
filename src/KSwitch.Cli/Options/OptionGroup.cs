using System.CommandLine;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Options;

/// <summary>Options that stand together in help. Values stay text until <see cref="Values"/> reads them.</summary>
internal abstract class OptionGroup(string title)
{
    public string Title => title;

    public abstract IEnumerable<Option> Options { get; }

    protected static Option<bool> Flag(string name, string meaning) =>
        new(name) { Description = meaning, Arity = ArgumentArity.Zero };

    protected static Option<string> Text(string name, string value, string meaning, params string[] aliases) =>
        new(name, aliases) { HelpName = value, Description = meaning, Arity = ArgumentArity.ExactlyOne };

    protected static Option<string[]> Repeatable(string name, string value, string meaning) =>
        new(name) { HelpName = value, Description = meaning, Arity = ArgumentArity.OneOrMore };

    /// <summary>The names that a repeatable option was given, split at commas.</summary>
    protected static string[] Names(ParseResult parsed, Option<string[]> option)
    {
        string[] names = [.. (parsed.GetValue(option) ?? [])
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
            .Where(name => name.Length > 0)];
        return names.Length > 0 || parsed.GetValue(option) is null or []
            ? [.. names.Distinct()]
            : throw new KSwitchException($"{Flags.Named(option.Name)} needs at least one name: "
                + $"{Flags.Named(option.Name).Taking(option.HelpName!)}.");
    }
}
