// ETVO's parsers and its calculator.
#ifndef DIOID_ETVO_PARSER_H
#define DIOID_ETVO_PARSER_H

#include "etvo.h"

namespace etvo {

class parser {
public:
    /// These throw etvoException 14 if the text is malformed, or is not of the type.
    static poly parsePoly(const std::string& text);
    static polyEd parsePolyEd(const std::string& text);
    static seriesEd parseSeriesEd(const std::string& text);
    static polyTg parsePolyTg(const std::string& text);
    static seriesTg parseSeriesTg(const std::string& text);

    /// Runs each line of std::cin, until its end or `quit`. Results and errors go to std::cout.
    static void runCalculatorEtvo();
};

}  // namespace etvo

#endif
