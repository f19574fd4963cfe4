// The base of ETVO's classes that can be epsilon or top.
#ifndef DIOID_ETVO_ISTERM_H
#define DIOID_ETVO_ISTERM_H

namespace etvo {

/// A flag for epsilon or top. The library's classes ignore the flag and look at their terms, so
/// that the answer is still right after a program has written to those.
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

/// An ISterm that answers from its terms, and so has no flag to copy.
class Flagless : public etvo::ISterm {
protected:
    Flagless() noexcept = default;
    // NOLINTNEXTLINE(bugprone-copy-constructor-init): there is nothing to copy.
    Flagless(const Flagless& /*other*/) noexcept : ISterm() {}
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it assigns nothing.
    Flagless& operator=(const Flagless& /*other*/) noexcept { return *this; }
};

}  // namespace detail
}  // namespace dioid

#endif
