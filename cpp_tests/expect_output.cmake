# Runs PROGRAMS in turn, and compares what they print with the file EXPECTED. With TRIM, spaces at
# the ends of lines do not count.
cmake_minimum_required(VERSION 3.18)

set(printed "")
foreach(program IN LISTS PROGRAMS)
  execute_process(COMMAND ${EMULATOR} "${program}" OUTPUT_VARIABLE output RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "${program} ended with ${status}")
  endif()
  string(APPEND printed "${output}")
endforeach()

file(READ "${EXPECTED}" expected)
if(TRIM)
  string(REGEX REPLACE " +\n" "\n" expected "${expected}")
  string(REGEX REPLACE " +\n" "\n" printed "${printed}")
endif()
if(NOT printed STREQUAL expected)
  message(FATAL_ERROR "Expected:\n${expected}\nPrinted:\n${printed}")
endif()
