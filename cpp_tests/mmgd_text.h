// Checks MinMaxGD's values by what they print.
#ifndef DIOID_TESTS_MMGD_TEXT_H
#define DIOID_TESTS_MMGD_TEXT_H

#include "check.h"
#include "etvo.h"
#include "lminmaxgd.h"

/// ETVO's notation, which is easier to read.
#define CHECK_POLY(value, expected) CHECK_TEXT(etvo::poly(value), expected)
#define CHECK_SERIE(value, expected) CHECK_TEXT(etvo::series(value), expected)

namespace test {

/// What a value prints to a std::fstream, which has operators of its own.
template <class T>
std::string file_text(T& value) {
    std::stringbuf buffer;
    std::fstream file;
    static_cast<std::ios&>(file).rdbuf(&buffer);
    std::fstream& same = file << value;
    return &same == &file ? buffer.str() : "";
}

}  // namespace test

#endif
