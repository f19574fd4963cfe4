// What the C++ side of the variant series shares.
#ifndef DIOID_VARIANT_ACCESS_H
#define DIOID_VARIANT_ACCESS_H

#include <array>
#include <atomic>
#include <memory>

#include "access.h"
#include "dioid/detail/variant.h"
#include "dioid/src/ffi/bridge/variant/mod.rs.h"

namespace dioid {
namespace detail {

/// A value that is found when it is first needed. If two threads find it, the first one's stays.
template <class Value>
class Lazy {
public:
    Lazy() = default;
    ~Lazy() { delete value_.alone(); }

    bool is_known() const { return value_.get() != nullptr; }
    template <class Find>
    const Value& get(Find find) const {
        if (!is_known()) {
            auto* const found = new Value(find());
            if (!value_.set_first(found)) delete found;
        }
        return *value_.get();
    }

private:
    Atomic<Value*> value_;
};

using SeriesBox = rust::Box<bridge::VariantSeries>;

struct Variant::State {
    /// Epsilon.
    State() = default;
    explicit State(SeriesBox value);
    /// The terms must be those of a polynomial's form: in order, and none hidden by another.
    State(Kind of, std::vector<VariantTerm> list);
    ~State() { seal = 0; }

    const bridge::VariantSeries& series() const;

    /// Tells a debugger that this is a state, and not what an unmade variable happens to point to.
    /// It comes first, where gdb_printers.py reads it.
    volatile std::uint64_t seal = 0x64696f6964212121;
    std::atomic<std::size_t> owners{1};
    bridge::SummaryData summary{true, false, false, false};
    /// Whether `terms`, of this kind, are the value.
    bool is_listed = true;
    Kind kind = Kind::event;
    std::vector<VariantTerm> terms;
    Lazy<SeriesBox> known_series;
    /// Programs read terms one by one, so each form is kept, by kind and side.
    std::array<Lazy<VariantForm>, 4> forms;
    /// Likewise the longest periods of a term, by kind.
    std::array<Lazy<std::pair<unsigned, unsigned>>, 2> periods;
};

inline Variant variant_of(SeriesBox value) {
    return {Raw::data, new Variant::State(std::move(value))};
}

inline void check(std::uint8_t status, GainError error) {
    if (status == DIOID_GAIN)
        throw etvo::etvoException(static_cast<unsigned>(error), dioid::bridge::last_error());
    check(status);
}

inline bool is_time(Kind kind) { return kind == Kind::time; }

inline bridge::StyleData data_of(Style style) {
    return {is_time(style.kind), style.placement, style.by_weights};
}
inline bridge::TermView data_of(const Periodic& function, int exponent = 0) {
    return {{function.values.data(), function.values.size()}, function.rise, exponent};
}
inline bridge::TermView data_of(TermView term) { return data_of(term.function, term.exponent); }

VariantTerm term_of(const bridge::TermData& term);

}  // namespace detail
}  // namespace dioid

#endif
