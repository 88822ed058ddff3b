using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using KSwitch.Messages;

namespace KSwitch.Cli.Streams;

/// <summary>A part of a client's message. Asked for what it is not, it refuses, and says where it stands.</summary>
internal readonly struct Field
{
    private readonly JsonElement value;
    private readonly string place;

    private Field(JsonElement value, string place) => (this.value, this.place) = (value, place);

    public bool IsNumber => value.ValueKind == JsonValueKind.Number;

    public string Text =>
        value.ValueKind == JsonValueKind.String ? Decoded(own => own.GetString()!) : throw Not("a string");

    public int Integer => IsNumber && value.TryGetInt32(out int number) ? number : throw Not("a whole number");

    public bool Truth => value.ValueKind is JsonValueKind.True or JsonValueKind.False
        ? value.GetBoolean()
        : throw Not("true or false");

    /// <summary>A string, number or truth value as a file would have it; null for none.</summary>
    public string? Cell => value.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.String => Text,
        JsonValueKind.Array or JsonValueKind.Object => throw Not("a string, a number or null"),
        _ => value.GetRawText(),
    };

    public Field this[string key] => Optional(key) ?? throw new Field(default, PlaceOf(key)).Error("is missing");

    /// <param name="line">One line of the stream.</param>
    public static Field Parse(string line)
    {
        try
        {
            return new(JsonElement.Parse(line), "");
        }
        catch (JsonException error)
        {
            throw new Field(default, "").Error(
                string.IsNullOrWhiteSpace(line) ? "is empty" : $"is not JSON from byte {error.BytePositionInLine} on");
        }
    }

    /// <summary>Null if the key is absent or null.</summary>
    public Field? Optional(string key) => value.ValueKind != JsonValueKind.Object ? throw Not("an object")
        : Decoded(own => own.TryGetProperty(key, out var found) ? found : default) is
        { ValueKind: not (JsonValueKind.Undefined or JsonValueKind.Null) } member ? new(member, PlaceOf(key))
        : null;

    /// <param name="length">How many there must be, if that is known.</param>
    public Field[] Items(int? length = null)
    {
        string own = place;
        return value.ValueKind != JsonValueKind.Array ? throw Not("a list")
            : value.GetArrayLength() != (length ?? value.GetArrayLength())
                ? throw Error($"has {value.GetArrayLength()} items, and needs {length}")
            : [.. value.EnumerateArray().Select(item => new Field(item, own))];
    }

    public string[] Texts() => Array.ConvertAll(Items(), item => item.Cell ?? throw item.Error("must not hold null"));

    /// <summary>R writes an object without members as an empty list.</summary>
    public (string Key, Field Value)[] Members()
    {
        Field own = this;
        return value.ValueKind == JsonValueKind.Array && value.GetArrayLength() == 0 ? []
            : value.ValueKind != JsonValueKind.Object ? throw Not("an object")
            : Decoded(all => all.EnumerateObject()
                .Select(member => (member.Name, new Field(member.Value, own.PlaceOf(member.Name)))).ToArray());
    }

    public T[] Unpack<T>()
        where T : struct
    {
        byte[] bytes = (value.ValueKind == JsonValueKind.String
            ? Decoded(own => own.TryGetBytesFromBase64(out byte[]? decoded) ? decoded : null)
            : null) ?? throw Not("a string in base64");
        return bytes.Length % Unsafe.SizeOf<T>() == 0
            ? MemoryMarshal.Cast<byte, T>(bytes).ToArray()
            : throw Error($"has {bytes.Length} bytes, which is no multiple of {Unsafe.SizeOf<T>()}");
    }

    public KSwitchException Error(string fault) => new(
        $"The client's {(place == "" ? "message" : Quote.Of(place))} {fault}. docs/stream.md has the messages; if a "
        + "kswitch package sent this one, install it and the engine from one release.");

    private KSwitchException Not(string wanted) => Error($"must be {wanted}");

    private string PlaceOf(string key) => place == "" ? key : $"{place}.{key}";

    /// <summary>JSON can escape half of a surrogate pair, which is no text.</summary>
    private T Decoded<T>(Func<JsonElement, T> read)
    {
        try
        {
            return read(value);
        }
        catch (InvalidOperationException)
        {
            throw Error("has an escape that is no character");
        }
    }
}
