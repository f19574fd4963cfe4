// ETVO's periodic function.
#ifndef DIOID_ETVO_FPER_H
#define DIOID_ETVO_FPER_H

#include <utility>

#include "dioid/detail/variant.h"

namespace etvo {

/// A non-decreasing function on the integers with f(k + domain) = f(k) + codomain.
///
/// The library must never construct one: its table of virtual functions could then replace the
/// program's, with a toString for another std::string.
class Fper {
public:
    /// The identity.
    Fper() : function_{dioid::detail::Array<int>(1), 1} {}
    /// As in ETVO, values that are not one period of such a function are replaced by zeros.
    Fper(int domain, int codomain, const std::vector<int>& values)
        : function_(zeros_with_periods(domain, codomain)) {
        setSeq(values);
    }
    Fper(dioid::detail::Raw /*raw*/, dioid::detail::Periodic&& function) noexcept
        : function_(std::move(function)) {}
    Fper(const Fper&) = default;
    Fper& operator=(const Fper&) = default;
    virtual ~Fper() = default;

    /// Whether new values are brought to their shortest period. It is on at start-up.
    static void setAutoReduction(bool on);
    static bool getAutoReductionState();

    /// Values that do not fit are ignored.
    void setSeq(const std::vector<int>& values) {
        function_.take_if_fitting(values);
        if (getAutoReductionState()) reduce();
    }
    /// The values stay if they still fit, and else become zeros.
    void setPeriodicity(int domain, int codomain);
    void reduce() { function_.reduce(); }
    void canon() { reduce(); }

    int getValue(int k) const { return function_.at(k); }
    int operator()(int k) const { return getValue(k); }
    int getDomPer() const { return static_cast<int>(function_.values.size()); }
    int getCodomPer() const { return function_.rise; }
    std::pair<int, int> getPeriodicity() const { return {getDomPer(), getCodomPer()}; }
    /// Where the highest and the lowest line of its slope through its points meet k = 0.
    double getyMax0() const { return function_.intercept(true); }
    double getyMin0() const { return function_.intercept(false); }
    const dioid::detail::Periodic& function() const { return function_; }

    /// Value by value.
    bool operator==(const Fper& f) const {
        if (getDomPer() != f.getDomPer()) return *this <= f && f <= *this;
        return function_.rise == f.function_.rise && function_.values == f.function_.values;
    }
    bool operator!=(const Fper& f) const { return !(*this == f); }
    bool operator<=(const Fper& f) const { return function_.is_below(f.function_); }
    bool operator>=(const Fper& f) const { return f <= *this; }

    /// The same function with a period so many times as long.
    Fper extendBy(unsigned laps) const {
        return {dioid::detail::Raw::data, function_.extended(laps)};
    }
    /// This function after f.
    Fper composeWith(const Fper& f) const {
        using namespace dioid::detail;
        return {Raw::data, function_.apply(Operation::otimes, Kind::event, f.function_)};
    }

    virtual std::string toString() const { return string_of(function_.table()); }

private:
    static dioid::detail::Periodic zeros_with_periods(int domain, int codomain);

    dioid::detail::Periodic function_;
};

inline std::ostream& operator<<(std::ostream& out, const Fper& f) { return out << f.toString(); }

}  // namespace etvo

namespace dioid {
namespace detail {

/// What Fminp and Fmaxp share: functions as a dioid, whose sum is the minimum for events and the
/// maximum for dates. Functions of different slopes have no sum: that throws etvoException 1.
template <class Self, Kind kind>
class FunctionBase : public etvo::Fper {
public:
    using Fper::Fper;
    FunctionBase() = default;
    FunctionBase(const Fper& f) : Fper(f) {}
    static Self E() { return {}; }

    // The parentheses keep the macros min and max of <windows.h> away.
    Self(min)(const Self& f) const { return with(Operation::oplus, Kind::event, f); }
    Self(max)(const Self& f) const { return with(Operation::oplus, Kind::time, f); }
    Self operator+(const Self& f) const { return with(Operation::oplus, kind, f); }
    Self inf(const Self& f) const { return with(Operation::inf, kind, f); }
    Self operator*(const Self& f) const { return with(Operation::otimes, Kind::event, f); }
    /// The greatest x with f * x, or with x * f, below this function.
    Self lfrac(const Self& f) const { return with(Operation::left_residual, kind, f); }
    Self rfrac(const Self& f) const { return with(Operation::right_residual, kind, f); }

    bool operator<=(const Self& f) const {
        return kind == Kind::time ? Fper::operator<=(f) : Fper::operator>=(f);
    }
    bool operator>=(const Self& f) const {
        return kind == Kind::time ? Fper::operator>=(f) : Fper::operator<=(f);
    }
    bool operator<(const Self& f) const { return *this <= f && !(*this >= f); }
    bool operator>(const Self& f) const { return *this >= f && !(*this <= f); }

private:
    Self with(Operation operation, Kind dioid, const Self& f) const {
        return {Raw::data, function().apply(operation, dioid, f.function())};
    }
};

}  // namespace detail
}  // namespace dioid

#endif
