// The lock that a lazy step of an object holds.
#ifndef DIOID_LOCKS_H
#define DIOID_LOCKS_H

#include <cstdint>
#include <mutex>

namespace dioid {
namespace detail {

/// Objects share a few locks, so as not to carry one each. Holding two at once could deadlock.
inline std::mutex& lock_of(const void* object) {
    constexpr std::size_t count = 61;
    static std::mutex locks[count];
    return locks[reinterpret_cast<std::uintptr_t>(object) % count];
}

}  // namespace detail
}  // namespace dioid

#endif
