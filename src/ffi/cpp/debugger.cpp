// What gdb needs of the library. Every program links this file, since it has the link check.
#include "variant_access.h"

// gdb runs what this section holds: a kind, a name and a script. The script gets names of its own.
#ifdef __ELF__
// NOLINTNEXTLINE(portability-no-assembler): it holds no instruction.
__asm__(R"(
    .pushsection ".debug_gdb_scripts", "MS", %progbits, 1
    .byte 4
    .ascii "dioid-printers\nexec(r'''"
    .incbin "dioid/gdb_printers.py"
    .asciz "''', {})\n"
    .popsection
)");
#endif

// Keeps a function that nothing calls in a program that is linked with --gc-sections.
#if defined(__ELF__) && (__GNUC__ >= 11 || __clang_major__ >= 13)
#define DIOID_RETAINED __attribute__((used, retain))
#else
#define DIOID_RETAINED
#endif

namespace dioid {
namespace detail {

bool layout_2::DIOID_LINK_CHECK() noexcept { return true; }

namespace {

/// The numbers are those of gdb_printers.py.
enum class Shown : int { step, function, table, term, polynomial, left_series, right_series };

/// The fields of a step; or the count of the values at `data`, the rise, and an exponent.
using Numbers = std::array<int, 5>;

Text shown_text(Shown shown, Kind kind, void* data, const Numbers& n) {
    if (shown == Shown::step) {
        const Step step{n[0], static_cast<unsigned>(n[1]), n[2], static_cast<unsigned>(n[3]), n[4],
                        0};
        return step.text(kind, 0);
    }
    if (shown >= Shown::polynomial) {
        auto* const state = static_cast<Variant::State*>(data);
        state->owners++;
        return Variant(Raw::data, state)
            .text(style_of(kind), shown == Shown::right_series, shown != Shown::polynomial);
    }
    const Span<int> values(static_cast<const int*>(data), static_cast<std::size_t>(n[0]));
    const Periodic function{Array<int>(values), n[1]};
    if (shown == Shown::table) return function.table();
    if (shown == Shown::function) return function.text(style_of(kind));
    return TermView{function, n[2]}.text(style_of(kind));
}

}  // namespace

/// The text of a variant value, which lasts until the next call. Only a debugger calls it. It
/// passes the fields, since a value that gdb has computed has no address.
extern "C" DIOID_RETAINED const char* dioid_detail_shown(int shown, int kind, void* data, int first,
                                                         int second, int third, int fourth,
                                                         int fifth) noexcept try {
    // Never destroyed, so that it also serves static destructors.
    static auto* const text = new std::string();
    try {
        *text = string_of(shown_text(static_cast<Shown>(shown), static_cast<Kind>(kind), data,
                                     {first, second, third, fourth, fifth}));
    } catch (const std::exception& error) {
        *text = std::string("<") + error.what() + ">";
    }
    return text->c_str();
} catch (const std::bad_alloc&) {
    return "<out of memory>";
}

}  // namespace detail
}  // namespace dioid
