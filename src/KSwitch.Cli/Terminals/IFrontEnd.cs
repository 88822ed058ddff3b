using KSwitch.Messages;

namespace KSwitch.Cli.Terminals;

/// <summary>A vocabulary, with the advice that differs between a shell and a package by more than a name.</summary>
internal interface IFrontEnd : IVocabulary
{
    /// <summary>A sentence on how to see the pairs or nodes that the text leaves out.</summary>
    string WhereTheRestIs { get; }

    /// <summary>The same for the rows of a study.</summary>
    string WhereAllRowsAre { get; }

    /// <summary>What follows a mistake in a command's options, with its leading space.</summary>
    string HelpOn(string command);

    /// <summary>An unknown flag as the user wrote it.</summary>
    string AsTyped(string flag);
}
