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

/// MinMaxGD's == is not const, so programs add one that is. These are templates, which give way to
/// the program's own.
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
