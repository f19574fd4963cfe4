// Calls the C functions under dioid::graph::EventGraph.
#ifndef DIOID_GRAPH_ACCESS_H
#define DIOID_GRAPH_ACCESS_H

#include <memory>
#include <sstream>

#include "dioid/graph.h"
#include "failure.h"

namespace dioid {
namespace graph {

struct Access {
    static const dioid_graph* handle(const EventGraph& graph) { return graph.handle_; }
    static EventGraph owning(dioid_graph* handle) { return EventGraph(handle); }
};

/// What a C function writes through its last argument.
template <class Result, class Function, class... Arguments>
Result ask(Function function, const Arguments&... arguments) {
    Result result{};
    detail::check(function(arguments..., &result));
    return result;
}

template <class T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

/// What a C function creates.
template <class T, class Function, class... Arguments>
Owned<T> own(void (*free)(T*), Function function, const Arguments&... arguments) {
    return {ask<T*>(function, arguments...), free};
}

inline std::vector<std::string> lines_of(const std::string& text) {
    std::istringstream stream(text);
    std::vector<std::string> lines;
    for (std::string line; std::getline(stream, line);) lines.push_back(line);
    return lines;
}

/// Refuses a zero byte, which C would take for the end.
inline const char* c_string(const std::string& text) {
    if (text.find('\0') != std::string::npos)
        throw etvo::etvoException(detail::first_new_number + DIOID_INVALID_ARGUMENT,
                                  "a name cannot have a zero byte");
    return text.c_str();
}

}  // namespace graph
}  // namespace dioid

#endif
