// Where the Rust library puts a result.
#ifndef DIOID_SINK_H
#define DIOID_SINK_H

#include <cstddef>
#include <type_traits>

#include "dioid/detail/operation.h"
#include "etvo/libminmaxgd/include/gd.h"

static_assert(sizeof(mmgd::gd) == 2 * sizeof(long) && std::is_standard_layout<mmgd::gd>::value &&
                  std::is_trivially_copyable<mmgd::gd>::value,
              "the bridge reads a gd as two longs");

namespace dioid {
namespace bridge {

struct Room;

/// The bridge's module says what each function does. None may throw into Rust.
class Sink {
public:
    Sink(const Sink&) = delete;
    Sink& operator=(const Sink&) = delete;

    bool takes_series() const noexcept { return takes_series_; }
    virtual bool reshape(std::size_t /*rows*/, std::size_t /*columns*/) noexcept { return false; }
    virtual Room room(std::size_t index, std::size_t p, std::size_t q, mmgd::gd r) noexcept = 0;

protected:
    explicit Sink(bool takes_series) noexcept : takes_series_(takes_series) {}
    ~Sink() = default;

private:
    bool takes_series_;
};

}  // namespace bridge
}  // namespace dioid

#endif
