// Lends the terms of the classes to the bridge, and takes results back.
#ifndef DIOID_ACCESS_H
#define DIOID_ACCESS_H

#include <forward_list>

#include "dioid/src/ffi/bridge/mod.rs.h"
#include "etvo/libminmaxgd/include/smatrix.h"
#include "failure.h"

namespace dioid {
namespace detail {

struct Access {
    static Terms& terms(mmgd::poly& p) { return p.terms_; }
    static const Terms& terms(const mmgd::poly& p) { return p.terms_; }
    static const mmgd::poly& p(const mmgd::serie& s) { return s.p_; }
    static const mmgd::poly& q(const mmgd::serie& s) { return s.q_; }
    static const mmgd::gd& r(const mmgd::serie& s) { return s.r_; }
    static Grid<mmgd::serie>& entries(mmgd::smatrix& m) { return m.entries_; }
    static const Grid<mmgd::serie>& entries(const mmgd::smatrix& m) { return m.entries_; }

    static bool is_epsilon(const mmgd::poly& p) {
        return p.getn() == 1 && (p.terms_[0].getg() == infinit || p.terms_[0].getd() == _infinit);
    }
    static bool is_epsilon(const mmgd::serie& s) { return is_epsilon(s.p_) && is_epsilon(s.q_); }

    static bool is_top(const mmgd::poly& p) {
        return p.terms_[0].getg() == _infinit && p.terms_[0].getd() != _infinit;
    }

    static void mark_canonical(mmgd::serie& s) {
        s.p_.simple_ = s.q_.simple_ = s.canonical_ = true;
    }

    /// What MinMaxGD does to an operand, and programs then print. Epsilon is left untouched, since
    /// threads share the global one.
    static void tidy(mmgd::gd& /*m*/) {}
    static void tidy(mmgd::poly& p) {
        if (!p.simple_) p.simpli();
    }
    static void tidy(mmgd::serie& s) {
        if (!s.canonical_ && !is_epsilon(s)) s.canon();
    }
};

/// Makes views, and keeps alive the copy that a polynomial in two parts needs.
class Lender {
public:
    static bridge::View view(const mmgd::gd& m) { return {&m, 1, &m, 0, mmgd::gd(0, 0)}; }
    bridge::View view(const mmgd::poly& p) {
        const mmgd::gd* terms = array(p);
        return {terms, p.getn(), terms, 0, mmgd::gd(0, 0)};
    }
    bridge::View view(const mmgd::serie& s) {
        return view(Access::p(s), Access::q(s), Access::r(s));
    }
    bridge::View view(const mmgd::poly& p, const mmgd::poly& q, const mmgd::gd& r) {
        return {array(p), p.getn(), array(q), q.getn(), r};
    }
    static bridge::View nothing() {
        static constexpr mmgd::gd unused;
        return {&unused, 0, &unused, 0, mmgd::gd(0, 0)};
    }

private:
    const mmgd::gd* array(const mmgd::poly& p) {
        const mmgd::gd* terms = Access::terms(p).contiguous();
        if (terms != nullptr) return terms;
        copies_.push_front(Access::terms(p).gathered());
        return copies_.front().data();
    }

    std::forward_list<std::vector<mmgd::gd>> copies_;
};

/// Sizes a new object, which is still epsilon and has lent nothing. A part with no term stays so.
inline mmgd::gd* make_room(mmgd::poly& part, std::size_t count) {
    Terms& terms = Access::terms(part);
    if (count > 1) {
        terms.reserve(count);
        terms.resize(static_cast<unsigned>(count));
    }
    return terms.contiguous();
}

inline bridge::Room make_room(mmgd::poly& result, std::size_t p, std::size_t /*q*/,
                              mmgd::gd /*r*/) {
    return {make_room(result, p), nullptr};
}

inline bridge::Room make_room(mmgd::serie& result, std::size_t p, std::size_t q, mmgd::gd r) {
    result.getr() = r;
    Access::mark_canonical(result);
    return {make_room(result.getp(), p), make_room(result.getq(), q)};
}

/// Fills a new polynomial or series.
template <class T>
class CounterSink final : public bridge::Sink {
public:
    explicit CounterSink(T& result)
        : Sink(std::is_base_of<mmgd::serie, T>::value), result_(result) {}

    bridge::Room room(std::size_t /*index*/, std::size_t p, std::size_t q,
                      mmgd::gd r) noexcept override {
        try {
            return make_room(result_, p, q, r);
        } catch (const std::exception&) {
            return {nullptr, nullptr};
        }
    }

private:
    T& result_;
};

/// Puts the result in a new object.
template <class T>
void evaluate(Operation operation, const bridge::View& a, const bridge::View& b, T& result) {
    CounterSink<T> sink(result);
    const std::uint8_t status = bridge::counter(operation, a, b, sink);
    if (status != DIOID_OK) {
        throw_unless_top(status);
        const mmgd::gd top(_infinit, infinit);
        check(bridge::counter(Operation::canonical, Lender::view(top), Lender::nothing(), sink));
    }
}

template <class Result, class A, class B>
Result compute(Operation operation, const A& a, const B& b) {
    Lender lender;
    Result result;
    evaluate(operation, lender.view(a), lender.view(b), result);
    return result;
}

template <class Result, class A>
Result compute(Operation operation, const A& a) {
    Lender lender;
    Result result;
    evaluate(operation, lender.view(a), Lender::nothing(), result);
    return result;
}

template <class Result, class A, class B>
Result compute_and_tidy(Operation operation, A& a, B& b) {
    auto result = compute<Result>(operation, a, b);
    Access::tidy(a);
    Access::tidy(b);
    return result;
}

enum class Relation : std::uint8_t { equal, below };

template <class T>
bool holds(Relation relation, const T& a, const T& b) {
    Lender lender;
    bool result = false;
    check(bridge::compare(lender.view(a), lender.view(b), relation == Relation::below, result));
    return result;
}

/// Prints to a file stream as to any other.
template <class T>
std::fstream& print_to_file(std::fstream& out, T& value) {
    static_cast<std::ostream&>(out) << value;
    return out;
}

}  // namespace detail
}  // namespace dioid

#endif
