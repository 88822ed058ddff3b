using KSwitch.Messages;

namespace KSwitch.Cli.Terminals;

/// <summary>Names a drawn seed as soon as it is known, and on a screen redraws one line as the run goes.</summary>
internal sealed class ProgressBar(Terminal terminal, bool seedIsDrawn) : IDisposable
{
    private const int Cells = 20;
    private const int LongestStage = 30;

    private readonly long started = Environment.TickCount64;
    private bool seedIsUntold = seedIsDrawn;
    private int drawn;

    /// <summary>What the run has warned of.</summary>
    public List<Message> Warnings { get; } = [];

    public void Show(RunProgress progress)
    {
        TellSeed(progress.Seed);
        if (!terminal.ErrorIsScreen)
            return;
        int filled = (int)(Cells * progress.Fraction);
        string stage = PlainText.Wrap(progress.Stage, LongestStage)[0];
        string line = $"[{new string('#', filled),-Cells}] {stage}, {Digits.Short(progress.Trials)} trials, "
            + $"{(Environment.TickCount64 - started) / 1000} s";
        terminal.WriteError($"\r{line.PadRight(drawn)}");
        drawn = line.Length;
    }

    public void Warn(Message message)
    {
        Clear();
        Warnings.Add(message);
        terminal.Warn(message);
    }

    /// <summary>Takes the seed too, since a short run may end before it reports any progress.</summary>
    public void Finish(long seed)
    {
        Clear();
        TellSeed(seed);
    }

    /// <summary>Frees the line for other output, and takes the echo of a Ctrl-C with it.</summary>
    public void Clear()
    {
        if (drawn > 0)
            terminal.WriteError($"\r{new string(' ', drawn + "^C".Length)}\r");
        drawn = 0;
    }

    public void Dispose() => Clear();

    private void TellSeed(long seed)
    {
        if (seedIsUntold)
            terminal.Tell($"Seed {seed}: add --seed {seed} to repeat this run.");
        seedIsUntold = false;
    }
}
