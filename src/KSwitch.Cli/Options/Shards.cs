using KSwitch.Cli.Terminals;
using KSwitch.Messages;

namespace KSwitch.Cli.Options;

/// <summary>Reads <c>--shard</c>.</summary>
internal static class Shards
{
    // MPI comes first, since ranks that mpirun starts inside a Slurm job inherit their launcher's Slurm rank.
    private static readonly (string Rank, string Size)[] Launchers =
    [
        ("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
        ("PMI_RANK", "PMI_SIZE"),
        ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"),
    ];

    private static Mention Auto => Setting.Shard.To("auto");

    private static Mention ByHand => Setting.Shard.Taking("I/N");

    public static (int Index, int Count) Parse(string text, Terminal terminal)
    {
        if (text == "auto")
            return FromEnvironment(name => Digits.Natural(terminal.Variable(name)), terminal);
        return text.Split('/') is [var first, var second]
            && Digits.Natural(first) is { } index && Digits.Natural(second) is { } count && index < count
            ? (index, count)
            : throw Values.Refusal("--shard", "auto, or I/N with I from 0 to N-1, such as 0/4", text);
    }

    /// <summary>Each rank of each task of an array is a shard.</summary>
    private static (int Index, int Count) FromEnvironment(Func<string, int?> variable, Terminal terminal)
    {
        (int Index, int Count)? Place((string Rank, string Size) names) =>
            variable(names.Rank) is { } index && variable(names.Size) is { } count && index < count
                ? (index, count)
                : null;
        var rank = Launchers.Select(Place).FirstOrDefault(place => place is not null);

        // An array task's script has SLURM_NTASKS too, though it is one process.
        if (variable("SLURM_ARRAY_TASK_ID") is not { } id)
        {
            return rank ?? Place(("SLURM_PROCID", "SLURM_NTASKS")) ?? throw new KSwitchException(
                $"{Auto} found no Slurm job array (SLURM_ARRAY_TASK_ID) and no Slurm or MPI rank (SLURM_PROCID, "
                + $"OMPI_COMM_WORLD_RANK, PMI_RANK). Use sbatch --array, srun or mpirun, or give {ByHand}.");
        }

        var (task, tasks) = FromArray(id, name => variable($"SLURM_ARRAY_TASK_{name}"));
        var (index, ranks) = rank ?? (0, 1);
        Message remedy = $"If this repeats a part of a larger array, give the first run's {ByHand}.";
        if (tasks == 1 && id > 0)
            throw new KSwitchException($"{Auto} cannot place task {id}, which is alone in its array. {remedy}");
        (int Index, int Count) shard = ((task * ranks) + index, tasks * ranks);
        if (tasks == 1 || task != id)
            terminal.Warn($"{Auto} took task {id} for shard {shard.Index}/{shard.Count}. {remedy}");
        return shard;
    }

    /// <summary>A task's place in its array, which may start anywhere and have a step, as 10-40:10 does.</summary>
    private static (int Index, int Count) FromArray(int task, Func<string, int?> variable)
    {
        int first = variable("MIN") ?? 0, step = Math.Max(1, variable("STEP") ?? 1);
        int? last = variable("MAX");
        int count = variable("COUNT") ?? (last - first) / step + 1 ?? 0;
        var (index, remainder) = Math.DivRem(task - first, step);
        bool isEven = last is null || last == first + (count - 1L) * step;
        return isEven && remainder == 0 && index >= 0 && index < count
            ? (index, count)
            : throw new KSwitchException(
                $"{Auto} cannot place task {task}: the Slurm array is not an evenly spaced range of known size. "
                + $"Use a range such as --array=0-3, or give {ByHand}.");
    }
}
