#include "parsers/parser.h"

#include "access.h"
#include "rust/cxx.h"

using dioid::detail::bytes_of;

namespace etvo {

namespace {

void check_parsed(std::uint8_t status) {
    constexpr unsigned parser_number = 14;
    if (status == DIOID_SYNTAX || status == DIOID_CONVERSION) {
        throw etvoException(parser_number, dioid_last_error());
    }
    dioid::detail::check(status);
}

}  // namespace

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
