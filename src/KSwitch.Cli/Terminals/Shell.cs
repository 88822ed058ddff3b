namespace KSwitch.Cli.Terminals;

/// <summary>Words for a POSIX shell.</summary>
internal static class Shell
{
    public static string Quoted(string word) =>
        word is [not '~', ..] && word.All(letter => char.IsLetterOrDigit(letter) || "_-+=/.,:@%~".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
