// What the C++ side of the variant series shares.
#ifndef DIOID_VARIANT_ACCESS_H
#define DIOID_VARIANT_ACCESS_H

#include <array>
#include <mutex>

#include "access.h"
#include "dioid/detail/variant.h"
#include "dioid/src/ffi/bridge/variant/mod.rs.h"

namespace dioid {
namespace detail {

struct Variant::State {
    rust::Box<bridge::VariantSeries> value = bridge::new_variant();
    /// Programs read terms one by one, so each form is kept, by kind and side, once it is known.
    std::array<std::unique_ptr<VariantForm>, 4> forms;
    std::mutex forms_lock;
};

inline void check(std::uint8_t status, GainError error) {
    if (status == DIOID_GAIN)
        throw etvo::etvoException(static_cast<unsigned>(error), dioid_last_error());
    check(status);
}

inline bool is_time(Kind kind) { return kind == Kind::time; }

inline bridge::StyleData data_of(Style style) {
    return {is_time(style.kind), style.placement, style.by_weights};
}

bridge::TermData data_of(const Periodic& function, int exponent = 0);
Periodic function_of(const bridge::TermData& term);

}  // namespace detail
}  // namespace dioid

#endif
