using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Directed;

/// <summary>The 199 connected digraphs on four nodes.</summary>
/// <remarks>
/// A code is six <see cref="Dyad"/>s, from the lowest bits: of the nodes 0 and 1; of those two to node 2; of them to
/// node 3; and of 2 and 3. A type's number is the least, over the orders of its nodes, with bit 4i + j set for each arc
/// from i to j.
/// </remarks>
internal static class TetradTypes
{
    public const int Codes = 1 << 12;

    /// <summary>The shifts of the two dyads to node 2, of those to node 3, and of the one between these.</summary>
    public const int Third = 2, Fourth = 6, Last = 10;

    private static readonly (int From, int To)[] Pairs = [(0, 1), (0, 2), (1, 2), (0, 3), (1, 3), (2, 3)];

    static TetradTypes()
    {
        int[] nodes = [0, 1, 2, 3], numberOf = new int[Codes];
        int[][] orders = [.. from a in nodes
                             from b in nodes
                             from c in nodes
                             where a != b && a != c && b != c
                             select new[] { a, b, c, 6 - a - b - c }];
        Dictionary<int, int> least = [];
        for (int code = 0; code < Codes; code++)
        {
            if (IsConnected(code) && !least.ContainsKey(Number(code, nodes)))
            {
                int[] same = Array.ConvertAll(orders, order => Number(code, order));
                Array.ForEach(same, number => least[number] = same.Min());
            }

            numberOf[code] = least.GetValueOrDefault(Number(code, nodes));
        }

        Numbers = [.. least.Values.Distinct().Order()];
        OfCode =
            Array.ConvertAll(numberOf, number => number == 0 ? Numbers.Length : Array.BinarySearch(Numbers, number));
        DensestFirst = [.. Enumerable.Range(0, Numbers.Length)
            .Select(type => (Type: type, Parts: Parts(Array.IndexOf(OfCode, type))))
            .OrderByDescending(each => each.Parts.Length)];
    }

    /// <summary>Each type's number, rising.</summary>
    public static int[] Numbers { get; }

    /// <summary>Each code's type. One past the last stands for all that are not connected.</summary>
    public static int[] OfCode { get; }

    /// <summary>
    /// Each type, with those of the connected graphs that are left when whole dyads are taken from it.
    /// </summary>
    public static (int Type, int[] Parts)[] DensestFirst { get; }

    /// <summary>The type with this number; negative if there is none.</summary>
    public static int Numbered(int? number) => Array.BinarySearch(Numbers, number ?? 0);

    private static int DyadAt(int code, int pair) => (code >> (2 * pair)) & Dyad.Mutual;

    private static int Number(int code, int[] order)
    {
        int number = 0;
        for (int pair = 0; pair < Pairs.Length; pair++)
        {
            var (from, to, arcs) = (order[Pairs[pair].From], order[Pairs[pair].To], DyadAt(code, pair));
            number |= ((arcs & Dyad.Forward) << ((4 * from) + to)) | ((arcs >> 1) << ((4 * to) + from));
        }

        return number;
    }

    /// <summary>Three links that touch all four nodes connect them.</summary>
    private static bool IsConnected(int code)
    {
        int links = 0, touched = 0;
        for (int pair = 0; pair < Pairs.Length; pair++)
        {
            if (DyadAt(code, pair) != 0)
                (links, touched) = (links + 1, touched | (1 << Pairs[pair].From) | (1 << Pairs[pair].To));
        }

        return links >= 3 && touched == 0b1111;
    }

    private static int[] Parts(int code)
    {
        List<int> parts = [code];
        for (int pair = 0; pair < Pairs.Length; pair++)
        {
            if (DyadAt(code, pair) != 0)
                parts.AddRange(parts.ConvertAll(part => part & ~(Dyad.Mutual << (2 * pair))));
        }

        return [.. parts.Skip(1).Where(IsConnected).Select(part => OfCode[part])];
    }
}
