// Times one C++ library on one network: `native lemon|boost|bk FILE`.
// The file format is in src/arrays.rs and the output in src/child.rs.

#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <map>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>
#include <lemon/preflow.h>
#include <lemon/static_graph.h>

// The packaged library has no 64-bit instantiation, so compile one here.
#define MAXFLOW_INCLUDE_TEMPLATE_IMPLEMENTATION
#include <maxflow.h>

namespace {

using Amount = std::int64_t;
using Index = std::uint32_t;
using Clock = std::chrono::steady_clock;

struct Network {
    Index nodes, source, sink;
    std::vector<Index> tails, heads;
    std::vector<Amount> capacities;

    Index edges() const { return tails.size(); }
};

// Made while the solver is still alive, so that freeing it is not timed.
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

Network read_network(const char* path) {
    std::ifstream file(path, std::ios::binary);
    file.exceptions(std::ios::failbit | std::ios::badbit);
    const auto header = read_array<std::uint64_t>(file, 4);
    return {Index(header[0]), Index(header[1]), Index(header[2]),
            read_array<Index>(file, header[3]), read_array<Index>(file, header[3]),
            read_array<Amount>(file, header[3])};
}

// Where each node's arcs start once they are grouped by tail.
std::vector<Index> first_slots(const Network& network, bool with_reverse_arcs) {
    std::vector<Index> slots(network.nodes + 1);
    for (Index tail : network.tails) ++slots[tail + 1];
    if (with_reverse_arcs) {
        for (Index head : network.heads) ++slots[head + 1];
    }
    std::partial_sum(slots.begin(), slots.end(), slots.begin());
    return slots;
}

Answer solve_lemon(const Network& network) {
    using Graph = lemon::StaticDigraph;
    auto next_slot = first_slots(network, false);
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
    preflow.run();
    return {preflow.flowValue()};
}

// On the compressed graph, which spares Boost the allocation per arc of `adjacency_list`.
Answer solve_boost(const Network& network) {
    using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property,
        boost::no_property, boost::no_property, Index, Index>;
    using Arc = Graph::edge_descriptor;
    const Index arc_count = 2 * network.edges();
    auto next_slot = first_slots(network, true);
    std::vector<std::pair<Index, Index>> arcs(arc_count);
    std::vector<Amount> capacities(arc_count), residuals(arc_count);
    std::vector<Arc> reverses(arc_count);
    for (Index edge = 0; edge < network.edges(); ++edge) {
        const Index tail = network.tails[edge], head = network.heads[edge];
        const Index forward = next_slot[tail]++, backward = next_slot[head]++;
        arcs[forward] = {tail, head};
        arcs[backward] = {head, tail};
        capacities[forward] = network.capacities[edge];
        reverses[forward] = Arc(head, backward);
        reverses[backward] = Arc(tail, forward);
    }
    Graph graph(boost::edges_are_sorted, arcs.begin(), arcs.end(), network.nodes, arc_count);
    const auto by_arc = [&](auto& values) {
        return boost::make_iterator_property_map(values.data(), get(boost::edge_index, graph));
    };
    return {boost::push_relabel_max_flow(graph, network.source, network.sink, by_arc(capacities),
        by_arc(residuals), by_arc(reverses), get(boost::vertex_index, graph))};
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

}  // namespace

int main(int argc, char** argv) {
    const std::map<std::string, Answer (*)(const Network&)> solvers{
        {"lemon", solve_lemon}, {"boost", solve_boost}, {"bk", solve_bk}};
    if (argc != 3 || !solvers.count(argv[1])) {
        std::cerr << "usage: native lemon|boost|bk FILE\n";
        return 2;
    }
    const auto solve = solvers.at(argv[1]);
    const Network network = read_network(argv[2]);
    std::cout << "ready" << std::endl;

    const auto start = Clock::now();
    const Answer answer = solve(network);
    const std::chrono::nanoseconds elapsed = answer.finished - start;
    std::cout << answer.value << ' ' << elapsed.count() << std::endl;
}
