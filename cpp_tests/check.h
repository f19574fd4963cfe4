// The assertions of the C++ tests. A failure is printed and counted, and the test goes on.
#ifndef DIOID_TESTS_CHECK_H
#define DIOID_TESTS_CHECK_H

#include <atomic>
#include <iostream>
#include <random>
#include <sstream>
#include <string>

namespace test {

inline std::atomic<int>& failures() {
    static std::atomic<int> count{0};
    return count;
}

inline int status() { return failures() == 0 ? 0 : 1; }

inline void check(bool holds, const std::string& what, const char* file, int line) {
    if (holds) return;
    failures()++;
    std::cerr << file << ":" << line << ": " << what << '\n';
}

template <class T>
std::string text(const T& value) {
    // MinMaxGD prints only what it may change.
    T copy = value;  // NOLINT(performance-unnecessary-copy-initialization)
    std::ostringstream out;
    out << copy;
    return out.str();
}

inline void check_text(const std::string& printed, const std::string& expected, const char* file,
                       int line) {
    check(printed == expected, "printed \"" + printed + "\", not \"" + expected + "\"", file, line);
}

/// Whole numbers between two bounds, the same in every run.
class Draws {  // NOLINT(bugprone-random-generator-seed): the seed is meant to be fixed.
public:
    int operator()(int low, int high) {
        return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1));
    }

private:
    std::minstd_rand engine_;
};

inline bool mentions(const std::exception& error, const char* words) {
    return std::string(error.what()).find(words) != std::string::npos;
}

template <class Error, class Call, class Condition>
bool throws(Call call, Condition condition) {
    try {
        call();
    } catch (const Error& error) {
        return condition(error);
    }
    return false;
}

}  // namespace test

#define CHECK(condition) test::check(static_cast<bool>(condition), #condition, __FILE__, __LINE__)
#define CHECK_TEXT(value, expected) \
    test::check_text(test::text(value), expected, __FILE__, __LINE__)
/// The condition speaks of the exception as `error`.
#define CHECK_THROWS(call, Error, condition)                                        \
    test::check(test::throws<Error>([&] { static_cast<void>(call); },               \
                                    [&](Error const& error) { return condition; }), \
                #call " throws " #Error " with " #condition, __FILE__, __LINE__)

#endif
