#include "failure.h"

#include <atomic>

#include "dioid/detail/periodic.h"
#include "dioid/src/ffi/bridge/mod.rs.h"
#include "etvo/wrapperMMGD/matrixWrapper.h"

namespace dioid {

namespace {

std::atomic<bool> undefined_throws{false};

constexpr unsigned etvo_operator_number = 12;
constexpr unsigned etvo_matrix_number = 100;
constexpr unsigned etvo_gain_number = 400;
/// A failure that ETVO has no number for gets this one plus its status.
constexpr unsigned first_new_number = 1000;

}  // namespace

void throw_on_undefined_dual_residual(bool enabled) { undefined_throws = enabled; }

namespace detail {

/// ETVO programs call mmgd's functions without knowing it, so one exception must suit both.
class TooLarge : public etvo::etvoException, public mmgd::mem_limite {
public:
    TooLarge(int status, const char* message)
        : etvoException(first_new_number + status, message), mem_limite(status, message) {}

    const char* what() const noexcept override { return etvoException::what(); }
};

void throw_failure(int status, const char* message) {
    switch (status) {
        case DIOID_OVERFLOW:
        case DIOID_LIMIT_REACHED:
        case DIOID_OUT_OF_MEMORY:
        case DIOID_TIME_LIMIT:
        case DIOID_CANCELLED:
            throw TooLarge(status, message);
        case DIOID_NON_CAUSAL_STAR:
            // Programs print this text, so it is the toolboxes' own.
            throw "Star of non causal polynomial is prohibited\n";  // NOLINT(bugprone-std-exception-baseclass)
        case DIOID_NEGATIVE_PERIOD:
            throw mmgd::taille_incorrecte(0, message);
        case DIOID_SHAPE:
            throw etvo::etvoException(etvo_matrix_number, message);
        case DIOID_GAIN:
            throw etvo::etvoException(etvo_gain_number, message);
        case DIOID_INVALID_OPERATOR:
            throw etvo::etvoException(etvo_operator_number, message);
        default:
            throw etvo::etvoException(first_new_number + status, message);
    }
}

void throw_last_failure(int status) { throw_failure(status, bridge::last_error()); }

void throw_unless_top(std::uint8_t status) {
    if (status != DIOID_DUAL_RESIDUAL_UNDEFINED || undefined_throws) throw_last_failure(status);
    // Unlike std::cerr, this is ready during static initialisation.
    static_cast<void>(std::fprintf(stderr, "%s\n", bridge::last_error()));
}

void throw_null(const char* function) {
    throw etvo::etvoException(first_new_number + DIOID_NULL_ARGUMENT,
                              std::string(function) + ": the array is null");
}

void throw_out_of_memory() { throw TooLarge(DIOID_OUT_OF_MEMORY, "out of memory"); }

void throw_overflow(const char* operation) {
    const std::string message =
        std::string(operation) + ": overflow: the result does not fit in an int";
    throw TooLarge(DIOID_OVERFLOW, message.c_str());
}

void throw_no_such_entry() { throw etvo::etvoException(etvo_matrix_number, "Index out of range"); }

void throw_not_convertible(const char* message) {
    throw etvo::etvoException(first_new_number + DIOID_CONVERSION, message);
}

void throw_not_a_polynomial() {
    throw_not_convertible("the result is not a polynomial: use a matrix of series");
}

void throw_wrong_shape(const char* operation, const char* rule) {
    throw etvo::etvoException(etvo_matrix_number, std::string(operation) + ": " + rule);
}

void check_shape(std::size_t rows, std::size_t columns) {
    check(bridge::allow_shape(rows, columns));
}

}  // namespace detail
}  // namespace dioid
