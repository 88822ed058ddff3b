using KSwitch.Inference;
using KSwitch.Messages;

namespace KSwitch.Studies;

/// <summary>Tells each of a study's warnings when it first comes, and at the end who else had it.</summary>
internal sealed class Tidings(Action<Message>? warn)
{
    private readonly OrderedDictionary<Message, OrderedDictionary<int, string>> told = [];

    /// <param name="place">The network's number. What several of its runs have is told once.</param>
    /// <param name="about">The network or the run.</param>
    /// <param name="text">The warning. A reader's names its file already.</param>
    /// <param name="isReaders">Whether it is a reader's.</param>
    public void Tell(int place, string about, Message text, bool isReaders)
    {
        Message general = isReaders ? text.Without($"{about}: ") : text;
        if (told.TryAdd(general, []))
            warn?.Invoke(isReaders ? text : $"{about}: " + text);
        told[general].TryAdd(place, about);
    }

    public void Conclude()
    {
        foreach (var (text, who) in told.Where(each => each.Value.Count > 1))
        {
            string[] others = [.. who.Skip(1).OrderBy(each => each.Key).Select(each => each.Value)];
            warn?.Invoke($"Likewise {FindingList.Names(others)}: " + text);
        }
    }
}
