// Not for users: a field that threads may set while others read it.
#ifndef DIOID_DETAIL_ATOMIC_H
#define DIOID_DETAIL_ATOMIC_H

#ifndef __GNUC__
#include <atomic>
#endif

namespace dioid {
namespace detail {

/// The condition, with a hint to the compiler that it is nearly always true.
constexpr bool usually(bool condition) {
#ifdef __GNUC__
    return __builtin_expect(static_cast<long>(condition), 1) != 0;
#else
    return condition;
#endif
}

/// Holds the outcome of a lazy step, which is why a const one can be set. It does without <atomic>
/// where it can, since the toolboxes leave that header's names to the program.
template <class Value>
class Atomic {
public:
    constexpr Atomic() noexcept : value_() {}
    constexpr explicit Atomic(Value value) noexcept : value_(value) {}
    Atomic(const Atomic&) = delete;
    Atomic& operator=(const Atomic&) = delete;

#ifdef __GNUC__
    Value get() const noexcept { return __atomic_load_n(&value_, __ATOMIC_ACQUIRE); }
    void set(Value value) const noexcept { __atomic_store_n(&value_, value, __ATOMIC_RELEASE); }
    /// Sets it if it is still Value(). False if another thread was first.
    bool set_first(Value value) const noexcept {
        Value unset = Value();
        return __atomic_compare_exchange_n(&value_, &unset, value, false, __ATOMIC_ACQ_REL,
                                           __ATOMIC_ACQUIRE);
    }
    /// A plain read, for when no other thread uses the object. It is quicker than `get` in a loop.
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDelete): it sees a temporary destroyed twice.
    Value alone() noexcept { return value_; }

private:
    mutable Value value_;
#else
    Value get() const noexcept { return value_.load(std::memory_order_acquire); }
    void set(Value value) const noexcept { value_.store(value, std::memory_order_release); }
    bool set_first(Value value) const noexcept {
        Value unset = Value();
        return value_.compare_exchange_strong(unset, value);
    }
    Value alone() noexcept { return get(); }

private:
    mutable std::atomic<Value> value_;
#endif
};

}  // namespace detail
}  // namespace dioid

#endif
