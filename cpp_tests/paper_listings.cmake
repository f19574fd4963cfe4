# Cuts the listing with this label out of the paper, and makes it a program without editing it.
function(add_paper_listing label)
  file(READ "${DIOID_PAPER}" paper)
  string(FIND "${paper}" "\\begin{lstlisting}[label={lst:${label}}" begin)
  if(begin EQUAL -1)
    message(FATAL_ERROR "${DIOID_PAPER} has no listing labelled lst:${label}")
  endif()
  string(SUBSTRING "${paper}" ${begin} -1 rest)
  string(FIND "${rest}" "\n" begin)
  string(FIND "${rest}" "\\end{lstlisting}" end)
  math(EXPR length "${end} - ${begin}")
  string(SUBSTRING "${rest}" ${begin} ${length} listing)

  # Inside a namespace, `void main()` is an ordinary function.
  file(CONFIGURE OUTPUT "paper_${label}.cpp" @ONLY CONTENT [[
#include "etvo.h"
using namespace std;
using namespace etvo;
namespace paper {@listing@}
int main() { paper::main(); }
]])
  add_program(paper_${label} "${CMAKE_CURRENT_BINARY_DIR}/paper_${label}.cpp")
endfunction()
