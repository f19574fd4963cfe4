#include "parsers/parser.h"

#include "rust/cxx.h"
#include "variant_access.h"

using dioid::detail::bytes_of;
using dioid::detail::Kind;

namespace etvo {

namespace {

void check_parsed(std::uint8_t status) {
    constexpr unsigned parser_number = 14;
    if (status == DIOID_SYNTAX || status == DIOID_CONVERSION) {
        throw etvoException(parser_number, dioid_last_error());
    }
    dioid::detail::check(status);
}

template <class T>
T parsed(const std::string& text, Kind kind, bool as_series) {
    dioid::detail::SeriesBox value = dioid::bridge::new_variant();
    check_parsed(dioid::bridge::parse_variant(bytes_of(text), is_time(kind), as_series, *value));
    return T(dioid::detail::variant_of(std::move(value)));
}

}  // namespace

polyEd parser::parsePolyEd(const std::string& text) {
    return parsed<polyEd>(text, Kind::event, false);
}
seriesEd parser::parseSeriesEd(const std::string& text) {
    return parsed<seriesEd>(text, Kind::event, true);
}
polyTg parser::parsePolyTg(const std::string& text) {
    return parsed<polyTg>(text, Kind::time, false);
}
seriesTg parser::parseSeriesTg(const std::string& text) {
    return parsed<seriesTg>(text, Kind::time, true);
}

poly parser::parsePoly(const std::string& text) {
    dioid::detail::Canonical value;
    check_parsed(dioid::bridge::parse_polynomial(bytes_of(text), value.packed()));
    poly result;
    adopt(result, value);
    return result;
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
        if (status != DIOID_OK) std::cout << "error: " << dioid_last_error() << '\n';
    }
}

}  // namespace etvo
