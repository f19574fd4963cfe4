#include "parsers/parser.h"

#include "rust/cxx.h"
#include "variant_access.h"

using dioid::detail::bytes_of;
using dioid::detail::Span;

namespace etvo {

namespace {

void check_parsed(std::uint8_t status) {
    constexpr unsigned parser_number = 14;
    if (status == DIOID_SYNTAX || status == DIOID_CONVERSION) {
        throw etvoException(parser_number, dioid::bridge::last_error());
    }
    dioid::detail::check(status);
}

template <class Counter>
Counter parsed(Span<char> text, bool as_series) {
    dioid::detail::Canonical value;
    check_parsed(dioid::bridge::parse_counter(bytes_of(text), as_series, value.packed()));
    Counter result;
    adopt(result, std::move(value));
    return result;
}

}  // namespace

poly parser::poly_of(Span<char> text) { return parsed<poly>(text, false); }
series parser::series_of(Span<char> text) { return parsed<series>(text, true); }

dioid::detail::Variant parser::variant_of(Span<char> text, Kind kind, bool as_series) {
    dioid::detail::SeriesBox value = dioid::bridge::new_variant();
    check_parsed(dioid::bridge::parse_variant(bytes_of(text), is_time(kind), as_series, *value));
    return dioid::detail::variant_of(std::move(value));
}

void parser::runCalculatorEtvo() {
    rust::Box<dioid::bridge::Calculator> calculator = dioid::bridge::new_calculator();
    std::cout << "dioid " << dioid_version()
              << ". Type help for the language, and quit to leave.\n";
    for (std::string line; std::cout << "->" << std::flush && std::getline(std::cin, line);) {
        line.erase(line.find_last_not_of(" \t\r") + 1);
        if (line == "quit") return;
        if (line == "help") std::cout << dioid::bridge::calculator_help();
        if (line == "help" || line == "cls") continue;
        rust::String printed;
        const std::uint8_t status = dioid::bridge::run_line(*calculator, bytes_of(line), printed);
        std::cout << printed;
        if (status != DIOID_OK) std::cout << "error: " << dioid::bridge::last_error() << '\n';
    }
}

}  // namespace etvo
