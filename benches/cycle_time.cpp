// Times the cycle time of a graph file: cycle_time FILE [--once]
//
// Prints the answer, then the nanoseconds with reading the file and without. With -DUSE_BOOST the
// work is done by Boost.Graph, for DIMACS and .teg files with whole times. With --once it prints
// the answer alone, for timing the whole process.
#include "measure.h"

#ifdef USE_BOOST
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/howard_cycle_ratio.hpp>
#include <fstream>

namespace {

struct Place {
    double time;
    double tokens;
};
using Graph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Place>;

Graph read(const char* path) {
    std::ifstream file(path);
    Graph graph;
    std::string word;
    long from = 0, to = 0, time = 0, tokens = 0;
    const auto add = [&] { add_edge(from, to, Place{double(time), double(tokens)}, graph); };
    while (file >> word) {
        if (word == "TimedEventGraph" && file >> from >> to) {
            for (char colon; file >> from >> to >> colon >> time >> tokens;) add();
        } else if (word == "a" && file >> from >> to >> time >> tokens) {
            add();
        } else {
            std::getline(file, word);
        }
    }
    return graph;
}

double cycle_time(Graph& graph) {
    return boost::maximum_cycle_ratio(graph, get(boost::vertex_index, graph),
                                      get(&Place::time, graph), get(&Place::tokens, graph));
}

}  // namespace
#else
#include "dioid/graph.h"

namespace {

using Graph = dioid::graph::EventGraph;

Graph read(const char* path) { return Graph::read(path); }

double cycle_time(const Graph& graph) { return graph.cycle_time().to_double(); }

}  // namespace
#endif

int main(int argc, char** argv) {
    if (argc < 2) return 2;
    Graph graph;
    if (argc > 2) {
        graph = read(argv[1]);
        std::printf("%.12g\n", cycle_time(graph));
        return 0;
    }
    double answer = 0;
    // A graph keeps its solution, so each run needs one that has none.
    const double alone =
        bench::median_time([&] { graph = read(argv[1]); }, [&] { answer = cycle_time(graph); });
    const double whole =
        bench::median_time([] {},
                           [&] {
                               Graph fresh = read(argv[1]);  // NOLINT(misc-const-correctness)
                               answer = cycle_time(fresh);
                           });
    std::printf("%.12g %.0f %.0f\n", answer, whole, alone);
}
