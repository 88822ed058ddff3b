using System.CommandLine;
using System.CommandLine.Parsing;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;

namespace KSwitch.Cli.Commands;

/// <summary>Parses a command's arguments, and refuses those that the parser alone would misread.</summary>
internal static class Arguments
{
    public static ParseResult Parse(ToolCommand command, string[] args, IFrontEnd caller)
    {
        var parser = new Command(command.Name);
        Option[] options = [.. command.Options.SelectMany(group => group.Options)];
        foreach (var option in options)
            parser.Add(option);
        parser.Add(command.Operands);

        // No response files: a network may well be called @home.csv.
        var parsed = parser.Parse(args, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        Message? fault = options.Select(option => Misuse(option, parsed)).OfType<Message>().FirstOrDefault()
            ?? FlagWithValue(args, options)
            ?? UnknownOption(parsed, options, caller)
            ?? parsed.Errors.Select(error => error.Message).FirstOrDefault();
        return fault is null ? parsed : throw new KSwitchException(fault + caller.HelpOn(command.Name));
    }

    /// <summary>The parser would take the next option for a missing value.</summary>
    private static Message? Misuse(Option option, ParseResult parsed) => parsed.GetResult(option) switch
    {
        null or { Implicit: true } => null,
        _ when option.Arity.MinimumNumberOfValues == 0 => null,
        var given when given.Tokens.Count < given.IdentifierTokenCount
            || given.Tokens.Any(token => token.Value is "" or ['-', '-', ..]) =>
            $"{Flags.Named(option.Name)} needs a value: {Flags.Named(option.Name).Taking(option.HelpName!)}.",
        { Tokens.Count: > 1 } when option.Arity.MaximumNumberOfValues == 1 =>
            $"{Flags.Named(option.Name)} is given twice; keep one.",
        _ => default(Message),
    };

    /// <summary>The parser would take the value in --directed=false for the file.</summary>
    private static Message? FlagWithValue(string[] args, Option[] options) => options
        .Where(option => option is Option<bool>)
        .Where(option => args.Any(arg => arg.StartsWith(option.Name + "=", StringComparison.Ordinal)))
        .Select(option => Message.Of($"{Flags.Named(option.Name)} takes no value: give it alone, or leave it out."))
        .FirstOrDefault();

    /// <summary>The parser would take an option that it does not know for the file.</summary>
    private static Message? UnknownOption(ParseResult parsed, Option[] options, IFrontEnd caller)
    {
        var operands = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens);
        var unknown = parsed.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token.Value is ['-', _, ..] && operands.Any(each => ReferenceEquals(each, token)));
        if (unknown is null)
            return null;
        Message refusal =
            $"{parsed.CommandResult.Command.Name} has no option {Quote.Of(caller.AsTyped(unknown.Value))}.";
        return Spelling.Nearest(unknown.Value.Split('=')[0], options.Select(option => option.Name)) is { } flag
            ? refusal + $" Did you mean {Flags.Named(flag)}?"
            : refusal;
    }
}
