// Runs ETVO's calculator on a script.
#ifndef DIOID_TESTS_CALCULATED_H
#define DIOID_TESTS_CALCULATED_H

#include "parsersEtvo.h"

/// What it prints from its first prompt on.
inline std::string calculated(const std::string& script) {
    std::stringbuf typed(script);
    std::stringbuf shown;
    std::streambuf* const keyboard = std::cin.rdbuf(&typed);
    std::streambuf* const screen = std::cout.rdbuf(&shown);
    etvo::parser::runCalculatorEtvo();
    std::cin.rdbuf(keyboard);
    std::cout.rdbuf(screen);
    return shown.str().substr(shown.str().find("->"));
}

#endif
