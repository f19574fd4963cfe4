// Not for users: calls the functions of dioid.h from C++.
#ifndef DIOID_DETAIL_C_CALLS_H
#define DIOID_DETAIL_C_CALLS_H

#include <memory>
#include <string>
#include <vector>

#include "../../dioid.h"
#include "etvo.h"
#include "status.h"

namespace dioid {
namespace detail {

/// What a C function writes through its last argument.
template <class Result, class Function, class... Arguments>
Result ask(Function function, const Arguments&... arguments) {
    Result result{};
    check(function(arguments..., &result));
    return result;
}

template <class Object>
using Owned = std::unique_ptr<Object, void (*)(Object*)>;

/// What a C function creates.
template <class Object, class Function, class... Arguments>
Owned<Object> own(void (*free)(Object*), Function function, const Arguments&... arguments) {
    return {ask<Object*>(function, arguments...), free};
}

template <class Function, class... Arguments>
std::string text_from(Function function, const Arguments&... arguments) {
    return own(dioid_string_free, function, arguments...).get();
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
        throw_failure(DIOID_INVALID_ARGUMENT, "a name cannot have a zero byte");
    return text.c_str();
}

/// Copies a series into an object of the C interface, and back.
void put(const etvo::series& series, dioid_series* object);
void take(const dioid_series* object, etvo::series& series);
void take(const dioid_variant* object, etvo::seriesEd& series);

inline Owned<dioid_series> lent(const etvo::series& series) {
    auto object = own(dioid_series_free, dioid_series_epsilon);
    put(series, object.get());
    return object;
}

/// The series that a C function writes to its last argument.
template <class Function, class... Arguments>
etvo::series series_from(Function function, const Arguments&... arguments) {
    const auto object = own(dioid_series_free, dioid_series_epsilon);
    check(function(arguments..., object.get()));
    etvo::series series;
    take(object.get(), series);
    return series;
}

}  // namespace detail
}  // namespace dioid

#endif
