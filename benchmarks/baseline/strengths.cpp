// Swaps of edges of nearly equal weight that keep each strength within a share of its own, in plain C++.
// usage: strengths EDGES TOLERANCE TRIALS EVERY SEED, where a line of EDGES is two node numbers and a weight.
// The seconds that it prints leave out its observing.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

struct Edge {
    int a, b;
    double weight;
};

static uint64_t state;

static uint64_t next() {
    state += 0xa0761d6478bd642f;
    __uint128_t product = (__uint128_t)state * (state ^ 0xe7037ed1a0b428db);
    return (uint64_t)(product >> 64) ^ (uint64_t)product;
}

static int below(int bound) { return (int)(((__uint128_t)next() * bound) >> 64); }

static std::vector<double> matrix(const std::vector<Edge>& edges, int n, double power) {
    std::vector<double> cells(n * n);
    for (const Edge& e : edges) cells[e.a * n + e.b] = cells[e.b * n + e.a] = std::pow(e.weight, power);
    return cells;
}

static double clustering(const std::vector<Edge>& edges, const std::vector<int>& degrees) {
    int n = degrees.size();
    std::vector<double> roots = matrix(edges, n, 1.0 / 3);
    double total = 0;
    for (const Edge& e : edges) {
        double sum = 0;
        for (int c = 0; c < n; c++) sum += roots[e.a * n + c] * roots[e.b * n + c];
        for (int end : {e.a, e.b})
            if (sum > 0) total += sum * roots[e.a * n + e.b] / degrees[end] / (degrees[end] - 1);
    }
    return total / edges.back().weight / n;
}

static double assortativity(const std::vector<Edge>& edges, int n) {
    std::vector<double> s(n);
    for (const Edge& e : edges) s[e.a] += e.weight, s[e.b] += e.weight;
    double x = 0, xx = 0, xy = 0, ends = 2.0 * edges.size();
    for (const Edge& e : edges)
        x += s[e.a] + s[e.b], xx += s[e.a] * s[e.a] + s[e.b] * s[e.b], xy += 2 * s[e.a] * s[e.b];
    return (xy - x * x / ends) / (xx - x * x / ends);
}

int main(int, char** argv) {
    std::ifstream file(argv[1]);
    double tolerance = std::stod(argv[2]), total = 0, seconds = 0;
    long trials = std::stod(argv[3]), every = std::stod(argv[4]);
    state = std::stoull(argv[5]);
    std::vector<Edge> edges;
    int n = 0;
    for (Edge e; file >> e.a >> e.b >> e.weight; edges.push_back(e)) n = std::max({n, e.a + 1, e.b + 1});
    std::sort(edges.begin(), edges.end(), [](Edge x, Edge y) { return x.weight < y.weight; });
    int m = edges.size(), scales = std::log2(m);
    std::vector<char> linked(n * n);
    std::vector<int> degrees(n);
    std::vector<double> room(n), off(n), own = matrix(edges, n, 1);
    auto link = [&](const Edge& e, char is) { linked[e.a * n + e.b] = linked[e.b * n + e.a] = is; };
    for (const Edge& e : edges) {
        link(e, 1), total += e.weight;
        for (int end : {e.a, e.b}) degrees[end]++, room[end] += tolerance * e.weight;
    }

    std::puts("seconds weighted-clustering strength-assortativity weighted-overlap");
    for (long done = 0; done < trials; done += every) {
        auto start = std::chrono::steady_clock::now();
        for (long trial = 0; trial < every; trial++) {
            int i = below(m), j = i + 1 + below(1 << below(scales));
            if (j >= m) continue;
            Edge &x = edges[i], &y = edges[j];
            if (next() & 1) std::swap(x.a, x.b);
            if (next() & 1) std::swap(y.a, y.b);
            if (x.a == y.b || y.a == x.b || linked[x.a * n + y.b] || linked[y.a * n + x.b]) continue;
            double gain = y.weight - x.weight;
            if (std::fabs(off[x.b] + gain) > room[x.b] || std::fabs(off[y.b] - gain) > room[y.b]) continue;
            off[x.b] += gain, off[y.b] -= gain;
            link(x, 0), link(y, 0), std::swap(x.b, y.b), link(x, 1), link(y, 1);
        }
        seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        double common = 0;
        for (const Edge& e : edges) common += std::min(e.weight, own[e.a * n + e.b]);
        std::printf("%.6f %.12g %.12g %.12g\n", seconds, clustering(edges, degrees), assortativity(edges, n),
                    common / total);
    }
}
