// mmgd::gd.
#include "access.h"

mmgd::gd dioid::detail::any_monomial(Operation operation, mmgd::gd a, mmgd::gd b) {
    mmgd::gd result(_infinit, infinit);
    const std::uint8_t status = bridge::monomial(operation, a, b, result);
    if (status != DIOID_OK) throw_unless_top(status);
    return result;
}

namespace mmgd {

std::ostream& operator<<(std::ostream& out, gd& given) {
    return out << " g^" << given.g << " d^" << given.d;
}
std::fstream& operator<<(std::fstream& out, gd& given) {
    return dioid::detail::print_to_file(out, given);
}

}  // namespace mmgd
