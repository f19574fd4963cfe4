// The base of ETVO's classes that can be epsilon or top.
#ifndef DIOID_ETVO_ISTERM_H
#define DIOID_ETVO_ISTERM_H

#include "dioid/detail/operation.h"

namespace etvo {

/// A flag for epsilon or top. The library's classes keep it for the classes that derive from them,
/// but answer from their terms, which is still right after a program has written to those.
class ISterm {
public:
    ISterm(bool epsilon = false) noexcept : ISterm(epsilon ? -1 : 0) {}
    /// Negative for epsilon, positive for top, and 0 for neither.
    ISterm(int kind) noexcept : _epsNTop(static_cast<char>(kind < 0 ? -1 : int(kind > 0))) {}
    ISterm(const ISterm& other) : ISterm(other.kind()) {}
    ISterm& operator=(const ISterm& other) {
        if (this != &other) _epsNTop = static_cast<char>(other.kind());
        return *this;
    }
    virtual ~ISterm() = default;

    virtual bool isEpsilon() const { return _epsNTop == static_cast<char>(-1); }
    virtual bool isTop() const { return _epsNTop == 1; }
    bool isExtreme() const { return isEpsilon() || isTop(); }
    virtual void setEpsilon() { _epsNTop = static_cast<char>(-1); }
    virtual void setTop() { _epsNTop = 1; }

    bool operator==(const ISterm& other) const { return kind() == other.kind(); }

protected:
    char _epsNTop;

private:
    int kind() const { return isEpsilon() ? -1 : static_cast<int>(isTop()); }
};

}  // namespace etvo

namespace dioid {
namespace detail {

/// An ISterm that answers from its terms. A copy takes the flag as it is, without asking.
class FlaggedTerms : public etvo::ISterm {
protected:
    /// Epsilon.
    FlaggedTerms() noexcept : ISterm(-1) {}
    // NOLINTNEXTLINE(bugprone-copy-constructor-init): ISterm's own would make two virtual calls.
    FlaggedTerms(const FlaggedTerms& other) noexcept : ISterm() { _epsNTop = other._epsNTop; }
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it assigns one char.
    FlaggedTerms& operator=(const FlaggedTerms& other) noexcept {
        _epsNTop = other._epsNTop;
        return *this;
    }

    void set_epsNTop(int extreme) noexcept { _epsNTop = static_cast<char>(extreme); }

private:
    friend struct Access;
};

}  // namespace detail
}  // namespace dioid

#endif
