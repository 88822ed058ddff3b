namespace KSwitch.Messages;

/// <summary>The commands that messages mention. Checkpoints store their keys, so a key never changes.</summary>
internal static class Subcommand
{
    public static Mention List => new(PartKind.Command, "list");
    public static Mention Merge => new(PartKind.Command, "merge");
    public static Mention Sample => new(PartKind.Command, "sample");
    public static Mention Sets => new(PartKind.Command, "sets");
    public static Mention Study => new(PartKind.Command, "study");
    public static Mention Test => new(PartKind.Command, "test");
}
