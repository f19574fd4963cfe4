# Cuts Cargo's ARCHIVE down to one object, with only what the C functions and the C++ half can reach. The command's
# code would make a static program larger, and some of it cannot be linked with -static at all.
#   cmake -DARCHIVE=... -DNM=... -DAR=... -DCOMPILER=... -DFLAGS=... -P Prune.cmake

execute_process(COMMAND "${NM}" --extern-only --defined-only "${ARCHIVE}" OUTPUT_VARIABLE symbols ERROR_QUIET)
string(REGEX MATCHALL " (dioid_|[^ \n]*cxxbridge)[^\n]*" roots "${symbols}")
list(TRANSFORM roots REPLACE "^ " "-Wl,-u,")
separate_arguments(flags NATIVE_COMMAND "${FLAGS}")
set(object "${ARCHIVE}.o")
execute_process(COMMAND "${COMPILER}" ${flags} -r -nostdlib -Wl,--gc-sections ${roots} "${ARCHIVE}" -o "${object}"
  RESULT_VARIABLE failed ERROR_VARIABLE complaint)
if(failed OR NOT roots)
  message(WARNING "dioid: this linker cannot prune the library, so a program with -static needs -Wl,--gc-sections.\n${complaint}")
  return()
endif()

file(REMOVE "${ARCHIVE}")
execute_process(COMMAND "${AR}" qc "${ARCHIVE}" "${object}" RESULT_VARIABLE failed)
file(REMOVE "${object}")
if(failed)
  message(FATAL_ERROR "dioid: cannot write ${ARCHIVE}")
endif()
