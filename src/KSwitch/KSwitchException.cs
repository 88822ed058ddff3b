using KSwitch.Messages;

namespace KSwitch;

/// <summary>Bad input or usage. The message is written for the user: it names the cause and the remedy.</summary>
public sealed class KSwitchException : Exception
{
    internal KSwitchException(Message advice, Exception? cause = null)
        : base(advice.In(ApiNames.Vocabulary), cause) => Advice = advice;

    /// <summary>The message, for a front end to word with its own names for the options.</summary>
    internal Message Advice { get; }
}
