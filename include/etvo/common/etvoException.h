// ETVO's exception.
#ifndef DIOID_ETVO_EXCEPTION_H
#define DIOID_ETVO_EXCEPTION_H

#include <exception>
#include <stdexcept>
#include <string>

#include "dioid/detail/linking.h"

namespace etvo {

/// Where ETVO throws too, Num() is ETVO's number, such as 100 for an index or a shape of a matrix.
/// Any other failure has 1000 plus its dioid_status (see dioid.h).
class DIOID_VISIBLE etvoException : public virtual std::exception {
public:
    explicit etvoException(unsigned number, const std::string& message)
        : number_(number), message_(message) {}

    unsigned Num() const { return number_; }
    std::string Message() const { return message_.what(); }
    const char* what() const noexcept override { return message_.what(); }

private:
    unsigned number_;
    std::runtime_error message_;  // Unlike a string, it is copied without throwing.
};

}  // namespace etvo

#endif
