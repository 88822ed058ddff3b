using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace KSwitch.Graphs;

/// <summary>Memory for random access: pinned, aligned to a cache line, and on huge pages if Linux allows.</summary>
internal readonly unsafe struct Words
{
    /// <summary>Owns the memory: it lasts for as long as a copy of this struct is reachable.</summary>
    private readonly ulong[] owner;

    public Words(long count)
    {
        bool huge = OperatingSystem.IsLinux() && count * sizeof(ulong) >= Cache.HugePage / 2;
        nuint alignment = huge ? (nuint)Cache.HugePage : Cache.Line;
        nuint bytes = ((nuint)count * sizeof(ulong) + alignment - 1) & ~(alignment - 1);
        owner = GC.AllocateUninitializedArray<ulong>(checked((int)((bytes + alignment) / sizeof(ulong))), pinned: true);
        Start = (ulong*)(((nuint)Unsafe.AsPointer(ref owner[0]) + alignment - 1) & ~(alignment - 1));
        if (huge)
            Cache.UseHugePages(Start, bytes);
        Count = count;
        Clear();
    }

    public ulong* Start { get; }

    public long Count { get; }

    public void Clear() => NativeMemory.Clear(Start, (nuint)Count * sizeof(ulong));
}
