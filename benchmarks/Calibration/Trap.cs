using static KSwitch.GraphKind;

namespace KSwitch.Benchmarks;

/// <summary>
/// A model that is built against one space's moves, with a statistic whose null is known by symmetry.
/// </summary>
/// <param name="Name">What it is.</param>
/// <param name="Model">Builds it, with a bulk of its own for each seed.</param>
/// <param name="Value">The statistic.</param>
/// <param name="Mean">Its null mean.</param>
/// <param name="Sd">Its sd, if that is known too.</param>
internal sealed record Trap(
    string Name, Func<int, NullModel> Model, Func<GraphView, double> Value, double Mean, double? Sd)
{
    public static Trap[] All { get; } =
    [
        HeavyOrder(2, "acyclic"), HeavyOrder(4, "acyclic"), HeavyOrder(3, "mutual-pairs"),
        HeavyOrder(3, "acyclic", "stub"),
        RingOfCells(50, 1000, "links"), RingOfCells(50, 1000, "forbid"), RingOfCells(200, 1e9, "links"),
        RingOfCells(50, 1e9, "links", "stub"), RingOfCells(20, 1000, "forbid", "degrees"),
        HeavyTriangle(), HeavyTriangle("stub"),
        LatinSquare(7, 7), LatinSquare(7, 6), LatinSquare(10, 10), LatinSquare(11, 11, "links"),
        CoupledRings(2, 6, "mixing:side"), CoupledRings(2, 12, "mixing:side"), CoupledRings(4, 6, "mixing:side"),
        CoupledRings(2, 6, "joint-degrees"),
        RingOfWeights(10), RingOfWeights(30),
    ];

    /// <summary>Heavy counts flow from s to t through nodes with equal totals, in any order of those.</summary>
    private static Trap HeavyOrder(int middles, params string[] options) => new(
        $"heavy counts through {middles} nodes, {string.Join(", ", options)}",
        _ =>
        {
            var sketch = new Sketch(Directed);
            sketch.Add("s", "t", 1000);
            for (int i = 0; i < middles; i++)
            {
                sketch.Add("s", $"m{i}", 1000 * (middles - i));
                sketch.Add($"m{i}", "t", 1000 * (i + 1));
                for (int later = i + 1; later < middles; later++)
                    sketch.Add($"m{i}", $"m{later}", 1000);
            }

            return sketch.Model(["counts", .. options]);
        },
        graph => Math.Sign(Sketch.Load(graph, "m0", "m1") - Sketch.Load(graph, "m1", "m0")), 0, null);

    /// <summary>The ring has one free number, which is uniform with vertex labels.</summary>
    private static Trap RingOfCells(int rows, double count, params string[] options) => new(
        $"a ring of {2 * rows} cells of {count:N0}, {string.Join(", ", options)}",
        seed =>
        {
            var sketch = new Sketch(Bipartite) { Forbids = (a, b) => a[0] == 'p' || b[0] == 'q' };
            sketch.AddBulk(side: 8, count: 40, new(seed));
            for (int i = 0; i < rows; i++)
            {
                sketch.Add($"p{i}", $"q{i}", count);
                sketch.Add($"p{i}", $"q{(i + 1) % rows}");
            }

            return sketch.Model(["counts", .. options]);
        },
        graph => (Sketch.Load(graph, "p0", "q0") - Sketch.Load(graph, "p0", "q1")) / count, 0,
        options.Contains("stub") ? null : Math.Sqrt(1.0 / 3));

    /// <summary>Light nodes let its cells jitter, and only a cycle of all six turns it.</summary>
    private static Trap HeavyTriangle(params string[] options) => new(
        $"a heavy directed triangle among light counts {string.Concat(options)}",
        seed =>
        {
            var sketch = new Sketch(Directed);
            sketch.AddBulk(side: 100, count: 600, new(seed), isAcyclic: false);
            foreach (string arc in (string[])["ab", "bc", "ca"])
                sketch.Add(arc[..1], arc[1..], 1e9);
            return sketch.Model(["counts", .. options]);
        },
        graph => (Sketch.Load(graph, "a", "b") - Sketch.Load(graph, "b", "a")) / 1e9, 0,
        options is [] ? Math.Sqrt(1.0 / 3) : null);

    /// <summary>
    /// A cyclic square of layers, or of all but one. A layer is a uniform permutation, whose fixed points have a mean
    /// and an sd of 1.
    /// </summary>
    private static Trap LatinSquare(int order, int layers, params string[] options) => new(
        $"a Latin square of {order} with {layers} layers {string.Concat(options)}",
        seed =>
        {
            var sketch = new Sketch(Bipartite);
            sketch.AddBulk(side: 20, count: 60, new(seed));
            for (int cell = 0; cell < order * layers; cell++)
            {
                var (layer, row) = Math.DivRem(cell, order);
                sketch.Add($"p{row}", $"q{(row + layer) % order}", layer == 0 ? 100 : 1, layer + 1);
            }

            return sketch.Model(["weights", "degrees-by:layer", .. options]);
        },
        graph => Enumerable.Range(0, order).Count(i => Sketch.Load(graph, $"p{i}", $"q{i}") == 100), 1, 1);

    /// <summary>
    /// Every other pair of the rings' rows and columns is pinned. Half of the rings link like nodes, and for one to
    /// turn, another must. Pinned leaves give the two classes two degrees.
    /// </summary>
    private static Trap CoupledRings(int rings, int size, string keep) => new(
        $"{rings} coupled rings of {size}, {keep}",
        seed =>
        {
            static int Place(string label) => int.Parse(label[2..], System.Globalization.CultureInfo.InvariantCulture);
            bool IsFree(string a, string b) => a[1] == b[1] && (Place(b) - Place(a) + size) % size <= 1;
            var sketch = new Sketch(Bipartite)
            {
                Pins = (a, b) => (a[0] is 'p' or 'x' || b[0] is 'q') && !(a[0] == 'p' && b[0] == 'q' && IsFree(a, b)),
                Attributes = { ["side"] = label => label[0] is 'p' or 'q' ? $"{Place(label) % 2}" : "bulk" },
            };
            sketch.AddBulk(side: 8, count: 24, new(seed));
            string[] Nodes(char side) =>
                [.. Enumerable.Range(0, rings * size).Select(i => $"{side}{(char)('A' + (i / size))}{i % size}")];
            foreach (string a in Nodes('p'))
            {
                foreach (string b in Nodes('q').Where(b => !IsFree(a, b) || (Place(a) == Place(b)) == (a[1] % 2 == 1)))
                    sketch.Add(a, b);
                for (int right = 0; right < 8 + (Place(a) % 2); right++)
                    sketch.Add(a, right < 8 ? $"r{right}" : $"y{a}");
            }

            foreach (string b in Nodes('q').Where(b => Place(b) % 2 == 1))
                sketch.Add($"x{b}", b);
            sketch.Forbids = (a, b) => a[0] == 'x' || b[0] == 'y';
            return sketch.Model("pin", keep, keep == "joint-degrees" ? "forbid" : "");
        },
        graph => Sketch.Load(graph, "pA0", "qA0"), 0.5, 0.5);

    /// <summary>Its two weights can only change places all round it.</summary>
    private static Trap RingOfWeights(int rows) => new(
        $"a ring of {2 * rows} weights, links, strengths",
        seed =>
        {
            var sketch = new Sketch(Bipartite);
            sketch.AddBulk(side: 5, count: 22, new(seed));
            for (int i = 0; i < rows; i++)
            {
                sketch.Add($"p{i}", $"q{i}", 100);
                sketch.Add($"p{i}", $"q{(i + 1) % rows}", 10);
            }

            return sketch.Model("weights", "links", "strengths");
        },
        graph => Sketch.Load(graph, "p0", "q0"), 55, 45);

    public override string ToString() => Name;
}
