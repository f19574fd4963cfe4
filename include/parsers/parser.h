// ETVO's parsers and its calculator.
#ifndef DIOID_ETVO_PARSER_H
#define DIOID_ETVO_PARSER_H

#include "etvo.h"

namespace etvo {

class parser {
    using Kind = dioid::detail::Kind;

public:
    /// These throw etvoException 14 if the text is malformed, or is not of the type. As in ETVO,
    /// the exponents 2147483647 and -2147483647 are infinite.
    static poly parsePoly(const std::string& text) { return poly_of(text); }
    static polyEd parsePolyEd(const std::string& text) {
        return polyEd(variant_of(text, Kind::event, false));
    }
    static seriesEd parseSeriesEd(const std::string& text) {
        return seriesEd(variant_of(text, Kind::event, true));
    }
    static polyTg parsePolyTg(const std::string& text) {
        return polyTg(variant_of(text, Kind::time, false));
    }
    static seriesTg parseSeriesTg(const std::string& text) {
        return seriesTg(variant_of(text, Kind::time, true));
    }
    /// ETVO lacks this one. It reads what either toolbox prints.
    static series parseSeries(const std::string& text) { return series_of(text); }

    /// Runs each line of std::cin, until its end or `quit`. Results and errors go to std::cout.
    static void runCalculatorEtvo();

private:
    static poly poly_of(dioid::detail::Span<char> text);
    static series series_of(dioid::detail::Span<char> text);
    static dioid::detail::Variant variant_of(dioid::detail::Span<char> text, Kind kind,
                                             bool as_series);
};

}  // namespace etvo

#endif
