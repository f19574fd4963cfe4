// Not for users: the == that MinMaxGD's classes have beyond MinMaxGD's own.
#ifndef DIOID_DETAIL_EQUALITY_H
#define DIOID_DETAIL_EQUALITY_H

namespace dioid {
namespace detail {

/// What MinMaxGD's == returns. C++20 may swap the operands, and then insists on a bool.
#ifdef __cpp_impl_three_way_comparison
using Verdict = bool;
#else
using Verdict = int;
#endif

/// An == for const operands, which MinMaxGD lacks. Some programs define their own, so these are
/// templates, which lose to it in overload resolution.
template <class Self>
class ConstEquality {
public:
    template <class = void>
    Verdict operator==(const Self& other) const {
        return static_cast<const Self&>(*this).equals(other);
    }
#ifdef __cpp_impl_three_way_comparison
    // Without an exact match, C++20 cannot choose between a == b and b == a.
    template <class = void>
    bool operator==(Self& other) {
        return static_cast<const Self&>(*this).equals(other);
    }
    template <class = void>
    bool operator==(Self&& other) {
        return static_cast<const Self&>(*this).equals(other);
    }
#endif
};

}  // namespace detail
}  // namespace dioid

#endif
