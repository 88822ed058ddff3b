namespace KSwitch.Statistics.Counting;

/// <summary>Arrays that are allocated for a view's first graph and reused for the rest.</summary>
internal static class Buffers
{
    /// <summary>An array of zeros: <paramref name="buffer"/> itself, if it has the right length.</summary>
    public static T[] Cleared<T>(T[] buffer, int length)
    {
        if (buffer.Length != length)
            return new T[length];
        Array.Clear(buffer);
        return buffer;
    }
}
