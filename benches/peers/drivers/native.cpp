// Times one C++ library: `native lemon|bk once|in-turn FILE`.
// The file format is in src/measure/arrays.rs and the rest in src/measure/protocol.rs.

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <map>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include <lemon/preflow.h>
#include <lemon/static_graph.h>

// The packaged library has no 64-bit instantiation, so compile one here.
#define MAXFLOW_INCLUDE_TEMPLATE_IMPLEMENTATION
#include <maxflow.h>

namespace {

using Amount = std::int64_t;
using Index = std::uint32_t;
using Clock = std::chrono::steady_clock;
using Nanoseconds = std::chrono::nanoseconds;

// As `ROUNDS` and `SLOW` in src/measure/protocol.rs.
constexpr int rounds = 3;
constexpr std::chrono::milliseconds slow(20);

struct Network {
    Index nodes, source, sink;
    std::vector<Index> tails, heads;
    std::vector<Amount> capacities;

    Index edges() const { return tails.size(); }
};

// Made while the solver is still alive, so that freeing it can be left out of the time.
struct Answer {
    Amount value;
    Clock::time_point finished = Clock::now();
};

template <class T>
std::vector<T> read_array(std::istream& file, std::size_t count) {
    std::vector<T> values(count);
    file.read(reinterpret_cast<char*>(values.data()), count * sizeof(T));
    return values;
}

Network read_network(std::istream& file) {
    const auto header = read_array<std::uint64_t>(file, 4);
    return {Index(header[0]), Index(header[1]), Index(header[2]),
            read_array<Index>(file, header[3]), read_array<Index>(file, header[3]),
            read_array<Amount>(file, header[3])};
}

std::vector<Network> read_networks(const char* path) {
    std::ifstream file(path, std::ios::binary);
    file.exceptions(std::ios::failbit | std::ios::badbit);
    std::vector<Network> networks;
    while (file.peek() != EOF) networks.push_back(read_network(file));
    return networks;
}

// Where each node's arcs start once they are grouped by tail.
std::vector<Index> first_slots(const Network& network) {
    std::vector<Index> slots(network.nodes + 1);
    for (Index tail : network.tails) ++slots[tail + 1];
    std::partial_sum(slots.begin(), slots.end(), slots.begin());
    return slots;
}

// The first phase only, which finds the value and the cut.
Answer solve_lemon(const Network& network) {
    using Graph = lemon::StaticDigraph;
    auto next_slot = first_slots(network);
    std::vector<std::pair<int, int>> arcs(network.edges());
    std::vector<Index> slots(network.edges());
    for (Index edge = 0; edge < network.edges(); ++edge) {
        slots[edge] = next_slot[network.tails[edge]]++;
        arcs[slots[edge]] = {network.tails[edge], network.heads[edge]};
    }
    Graph graph;
    graph.build(network.nodes, arcs.begin(), arcs.end());
    Graph::ArcMap<Amount> capacities(graph);
    for (Index edge = 0; edge < network.edges(); ++edge) {
        capacities[Graph::arc(slots[edge])] = network.capacities[edge];
    }
    lemon::Preflow<Graph, Graph::ArcMap<Amount>> preflow(
        graph, capacities, Graph::node(network.source), Graph::node(network.sink));
    preflow.runMinCut();
    return {preflow.flowValue()};
}

// Terminal arcs become node weights, and an edge followed by its opposite becomes one arc pair.
Answer solve_bk(const Network& network) {
    maxflow::Graph<Amount, Amount, Amount> graph(network.nodes, network.edges());
    graph.add_node(network.nodes);
    Amount direct = 0;
    for (Index edge = 0; edge < network.edges(); ++edge) {
        const Index tail = network.tails[edge], head = network.heads[edge];
        const Amount capacity = network.capacities[edge];
        if (tail == network.sink || head == network.source) continue;
        if (tail == network.source && head == network.sink) {
            direct += capacity;
        } else if (tail == network.source) {
            graph.add_tweights(head, capacity, 0);
        } else if (head == network.sink) {
            graph.add_tweights(tail, 0, capacity);
        } else {
            const bool paired = edge + 1 < network.edges() && network.tails[edge + 1] == head &&
                                network.heads[edge + 1] == tail;
            graph.add_edge(tail, head, capacity, paired ? network.capacities[++edge] : 0);
        }
    }
    return {direct + graph.maxflow()};
}

using Solver = Answer (*)(const Network&);

void time_once(Solver solve, const Network& network) {
    const auto start = Clock::now();
    const Answer answer = solve(network);
    std::cout << answer.value << ' ' << Nanoseconds(answer.finished - start).count() << std::endl;
}

void time_in_turn(Solver solve, const std::vector<Network>& networks) {
    std::vector<Amount> values(networks.size());
    std::vector<Nanoseconds> best(networks.size(), Nanoseconds::max());
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t turn = 0; turn < networks.size(); ++turn) {
            if (round > 0 && best[turn] >= slow) continue;
            const auto start = Clock::now();
            values[turn] = solve(networks[turn]).value;
            best[turn] = std::min<Nanoseconds>(best[turn], Clock::now() - start);
        }
    }
    for (std::size_t turn = 0; turn < networks.size(); ++turn) {
        std::cout << values[turn] << ' ' << best[turn].count() << std::endl;
    }
}

}  // namespace

int main(int argc, char** argv) {
    const std::map<std::string, Solver> solvers{{"lemon", solve_lemon}, {"bk", solve_bk}};
    const std::string mode = argc == 4 ? argv[2] : "";
    if ((mode != "once" && mode != "in-turn") || !solvers.count(argv[1])) {
        std::cerr << "usage: native lemon|bk once|in-turn FILE\n";
        return 2;
    }
    const Solver solve = solvers.at(argv[1]);
    const std::vector<Network> networks = read_networks(argv[3]);
    std::cout << "ready" << std::endl;

    if (mode == "once") {
        time_once(solve, networks.at(0));
    } else {
        time_in_turn(solve, networks);
    }
}
