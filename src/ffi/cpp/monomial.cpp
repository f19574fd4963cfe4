// mmgd::gd and etvo::gd.
#include "access.h"
#include "etvo/wrapperMMGD/polyWrapper.h"

mmgd::gd dioid::detail::any_monomial(Operation operation, mmgd::gd a, mmgd::gd b) {
    mmgd::gd result(_infinit, infinit);
    const std::uint8_t status = bridge::monomial(operation, a, b, result);
    if (status != DIOID_OK) throw_unless_top(status);
    return result;
}

namespace {

std::string exponent_text(long exponent) {
    if (exponent == infinit) return "+inf";
    return exponent == _infinit ? "-inf" : std::to_string(exponent);
}

}  // namespace

namespace mmgd {

std::ostream& operator<<(std::ostream& out, gd& given) {
    return out << " g^" << given.g << " d^" << given.d;
}
std::fstream& operator<<(std::fstream& out, gd& given) {
    return dioid::detail::print_to_file(out, given);
}

}  // namespace mmgd

namespace etvo {

poly gd::operator+(const gd& m) const { return poly(*this) + m; }
poly gd::operator+(const poly& p) const { return p + *this; }
poly gd::operator*(const poly& p) const { return p * *this; }

std::string gd::ToString() const { return "g" + exponent_text(g) + ".d" + exponent_text(d); }
std::ostream& operator<<(std::ostream& out, const gd& m) { return out << m.ToString(); }

}  // namespace etvo
