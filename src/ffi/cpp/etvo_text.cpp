// Prints monomials, polynomials and series as ETVO does.
#include "access.h"

namespace dioid {
namespace detail {

namespace {

std::string exponent_text(long exponent) {
    if (exponent == infinit) return "+inf";
    return exponent == _infinit ? "-inf" : std::to_string(exponent);
}

std::string printed(const mmgd::gd& m) {
    return "g" + exponent_text(m.getg()) + ".d" + exponent_text(m.getd());
}

std::string printed(const mmgd::poly& p) {
    if (const int extreme = extreme_of(p)) return extreme > 0 ? "T" : "eps";
    const Terms& terms = Access::terms(p);
    std::string text = printed(terms[0]);
    for (unsigned index = 1; index < terms.size(); index++) text += "+" + printed(terms[index]);
    return text;
}

std::string printed(const mmgd::serie& s) {
    if (const int extreme = extreme_of(s)) return extreme > 0 ? "T" : "eps";
    const Parts parts = parts_of(s);
    const std::string text =
        (is_epsilon(parts.p) ? "" : printed(parts.p) + "+") + "(" + printed(parts.q) + ")";
    const etvo::gd period = parts.r;
    return period.isE() || period.isDegenerate() ? text : text + ".[" + printed(period) + "]* ";
}

}  // namespace

Text text_of(const mmgd::gd& m) { return Text(printed(m)); }
Text text_of(const mmgd::poly& p) { return Text(printed(p)); }
Text text_of(const mmgd::serie& s) { return Text(printed(s)); }

}  // namespace detail
}  // namespace dioid

namespace etvo {

std::ostream& operator<<(std::ostream& out, const gd& m) {
    return out << dioid::detail::printed(m);
}
std::ostream& operator<<(std::ostream& out, const poly& p) {
    return out << dioid::detail::printed(p);
}
std::ostream& operator<<(std::ostream& out, const series& s) {
    return out << dioid::detail::printed(s);
}

}  // namespace etvo
