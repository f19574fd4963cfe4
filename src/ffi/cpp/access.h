// Hands the values of the classes to the bridge, and takes results back.
#ifndef DIOID_ACCESS_H
#define DIOID_ACCESS_H

#include "dioid/src/ffi/bridge/mod.rs.h"
#include "etvo/libminmaxgd/include/smatrix.h"
#include "etvo/wrapperMMGD/seriesWrapper.h"
#include "failure.h"

namespace dioid {
namespace detail {

struct Access {
    static Terms& terms(mmgd::poly& p) { return p.terms_; }
    static const Terms& terms(const mmgd::poly& p) { return p.terms_; }
    static bool is_simple(const mmgd::poly& p) { return p.simple_; }
    static SeriesStorage& storage(mmgd::serie& s) { return s.storage_; }
    static const SeriesStorage& storage(const mmgd::serie& s) { return s.storage_; }
    static Grid<mmgd::serie>& entries(mmgd::smatrix& m) { return m.entries_; }
    static const Grid<mmgd::serie>& entries(const mmgd::smatrix& m) { return m.entries_; }
    static void set_flag(FlaggedTerms& terms, int extreme) { terms.set_epsNTop(extreme); }
};

// The translations between the toolboxes' terms and the library's form.
Canonical packed(const mmgd::gd& m);
Canonical packed(const mmgd::poly& p);
Canonical packed(const mmgd::poly& p, const mmgd::poly& q, const mmgd::gd& r);
Canonical packed(const mmgd::serie& s);
mmgd::poly transient_of(const Packed& value);
mmgd::poly pattern_of(const Packed& value);
mmgd::gd period_of(const Packed& value);
void write_parts(const Packed& value, Parts& parts);
Parts parts_of(const Packed& value);
Parts parts_of(const mmgd::serie& s);
void fill(Terms& terms, const Corner* corners, std::size_t count);
/// Whether these are the very terms, or parts, that `fill` and `write_parts` would write.
bool spells(const Terms& terms, const Corner* corners, std::size_t count);
bool spells(const Parts& parts, const Packed& value);

bool are_equal(const mmgd::poly& a, const mmgd::poly& b);
bool are_equal(const mmgd::serie& a, const mmgd::serie& b);

inline bool is_epsilon(const mmgd::poly& p) {
    const mmgd::gd& first = Access::terms(p)[0];
    return p.getn() == 1 && (first.getg() == infinit || first.getd() == _infinit);
}
inline bool is_epsilon(const mmgd::serie& s) {
    const Parts* parts = Access::storage(s).parts();
    if (parts == nullptr) return Access::storage(s).value().packed().count == 0;
    return is_epsilon(parts->q) && is_epsilon(parts->p);
}
bool is_top(const mmgd::poly& p);
bool is_top(const mmgd::serie& s);

/// Takes over a part of a result, and leaves epsilon there.
inline Canonical taken(Packed& result) {
    Canonical value;
    std::swap(value.packed(), result);
    return value;
}

inline rust::Slice<const std::uint8_t> bytes_of(Span<char> text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}
inline Text copy_of(const rust::String& text) { return Text({text.data(), text.size()}); }

/// Brings the flag of one of ETVO's classes up to date. MinMaxGD's have none.
template <class Value>
void flag(Value& value) {
    Access::set_flag(value, extreme_of(value));
}
inline void flag(mmgd::poly& /*p*/) {}
inline void flag(mmgd::serie& /*s*/) {}

/// A polynomial refuses a periodic value.
void store(mmgd::poly& result, const Canonical& value);
inline void store(mmgd::serie& result, Canonical value) {
    Access::storage(result).value() = std::move(value);
}

/// Fills a new polynomial or series.
template <class Result>
void adopt(Result& result, Canonical&& value) {
    store(result, std::move(value));
    flag(result);
}

/// Any counter in the library's form. What is in that form already is only borrowed, so the counter
/// must stay as it is while the operand is in use.
class Operand {
public:
    Operand() = default;
    Operand(const mmgd::gd& m) { check(bridge::view({&m, 1}, own_.packed())); }
    Operand(const mmgd::poly& p) {
        if (const mmgd::gd* terms = Access::terms(p).contiguous()) {
            check(bridge::view({terms, p.getn()}, own_.packed()));
        } else {
            own_ = packed(p);
        }
    }
    Operand(const mmgd::serie& s) {
        if (Access::storage(s).is_current()) {
            borrowed_ = &Access::storage(s).value();
        } else {
            own_ = packed(s);
        }
    }

    const Packed& get() const { return (borrowed_ != nullptr ? *borrowed_ : own_).packed(); }

private:
    const Canonical* borrowed_ = nullptr;
    Canonical own_;
};

/// Top, if the failure is an undefined dual residual and the program has not asked for a throw.
Canonical top_or_throw(std::uint8_t status);

inline void evaluate(Operation operation, const Operand& a, const Operand& b, Canonical& result) {
    const std::uint8_t status = bridge::counter(operation, a.get(), b.get(), result.packed());
    if (status != DIOID_OK) result = top_or_throw(status);
}

inline void evaluate(Operation operation, const Operand& a, const Operand& b, mmgd::serie& result) {
    evaluate(operation, a, b, Access::storage(result).value());
}

inline void evaluate(Operation operation, const Operand& a, const Operand& b, mmgd::poly& result) {
    Canonical value;
    evaluate(operation, a, b, value);
    store(result, value);
}

template <class Result>
inline Result compute(Operation operation, const Operand& a, const Operand& b = Operand()) {
    Result result;
    evaluate(operation, a, b, result);
    flag(result);
    return result;
}

/// MinMaxGD simplifies its operands in place, and programs print them afterwards.
inline void tidy(mmgd::gd& /*m*/) {}
inline void tidy(mmgd::poly& p) {
    if (!Access::is_simple(p)) p.simpli();
}
inline void tidy(mmgd::serie& s) {
    const Parts* parts = Access::storage(s).parts();
    // Epsilon is left untouched, since threads share the global one.
    if (parts != nullptr && !parts->canonical && !is_epsilon(s)) s.canon();
}

template <class Result, class A, class B>
inline Result compute_and_tidy(Operation operation, A& a, B& b) {
    auto result = compute<Result>(operation, a, b);
    tidy(a);
    tidy(b);
    return result;
}

inline bool is_below(const Operand& a, const Operand& b) {
    bool result = false;
    check(bridge::below(a.get(), b.get(), result));
    return result;
}

/// Prints to a file stream as to any other.
template <class T>
std::fstream& print_to_file(std::fstream& out, T& value) {
    static_cast<std::ostream&>(out) << value;
    return out;
}

}  // namespace detail
}  // namespace dioid

#endif
