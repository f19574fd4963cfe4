# Compiles the C++ half as the user's own code is compiled, and joins it with the Rust half in one static
# library. The shared library is linked from that, since a Rust cdylib would not export the C++ classes.

if(DIOID_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all -g)
elseif(DIOID_SANITIZE_THREADS)
  set(sanitizers -fsanitize=thread -g)
else()
  set(sanitizers "")
endif()
add_compile_options(${sanitizers})
add_link_options(${sanitizers})

# A source that changes with the Rust half, so that every generator joins the halves again.
set(stamp "${PROJECT_BINARY_DIR}/rust/stamp.c")
file(GENERATE OUTPUT "${stamp}.in" CONTENT "typedef int all_code_is_elsewhere;\n")
add_custom_command(OUTPUT "${stamp}" DEPENDS "${rust_archive}" VERBATIM
  COMMAND "${CMAKE_COMMAND}" -E copy "${stamp}.in" "${stamp}")

file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/ffi/cpp/*.cpp")
add_library(dioid_classes OBJECT ${sources} ${bridge_sources})
add_dependencies(dioid_classes dioid_bridge)
target_include_directories(dioid_classes BEFORE PRIVATE include src/ffi/cpp "${bridge_directory}")
target_compile_definitions(dioid_classes PRIVATE DIOID_INSIDE_LIBRARY)
target_compile_features(dioid_classes PRIVATE cxx_std_14)
# Most of a file's time goes to the headers, so several files share a unit.
set_target_properties(dioid_classes PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 13 CXX_VISIBILITY_PRESET default)
set_source_files_properties(${bridge_sources} src/ffi/cpp/debugger.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(src/ffi/cpp/debugger.cpp PROPERTIES
  OBJECT_DEPENDS "${PROJECT_SOURCE_DIR}/include/dioid/gdb_printers.py")

add_library(dioid_archive STATIC "${stamp}" $<TARGET_OBJECTS:dioid_classes>)
add_dependencies(dioid_archive dioid_cargo)
set_target_properties(dioid_archive PROPERTIES OUTPUT_NAME dioid DEBUG_POSTFIX "")
set_target_properties(dioid_archive dioid_classes PROPERTIES POSITION_INDEPENDENT_CODE ON
  INTERPROCEDURAL_OPTIMIZATION OFF CXX_SCAN_FOR_MODULES OFF COMPILE_WARNING_AS_ERROR OFF)
set(archive "$<TARGET_FILE:dioid_archive>")
set(archive_name "${CMAKE_STATIC_LIBRARY_PREFIX}dioid${CMAKE_STATIC_LIBRARY_SUFFIX}")

if(MSVC)
  target_compile_options(dioid_classes PRIVATE /EHsc /utf-8)
  # Debug programs have another standard library there, so both builds can be installed side by side.
  set_target_properties(dioid_archive PROPERTIES DEBUG_POSTFIX d)
  set(archive_name "dioid$<$<CONFIG:Debug>:d>.lib")
else()
  # These come after the flags of a parent project, and undo those that would break the library.
  target_compile_options(dioid_classes PRIVATE
    -fvisibility=default -fexceptions -ffunction-sections -fdata-sections -fno-lto -Wno-error
    $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>)
  # Optimisation changes no interface, so a build without a type or for debugging is still fast.
  if(sanitizers)
    target_compile_options(dioid_classes PRIVATE -O1)
  elseif(NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
    target_compile_options(dioid_classes PRIVATE "$<$<OR:$<CONFIG:>,$<CONFIG:Debug>>:-O3>")
  endif()
endif()

if(MSVC)
  set_target_properties(dioid_archive PROPERTIES STATIC_LIBRARY_OPTIONS "${rust_archive}")
elseif(APPLE)
  add_custom_command(TARGET dioid_archive POST_BUILD VERBATIM
    COMMAND xcrun libtool -static -no_warning_for_no_symbols -o "${archive}.joined" "${archive}" "${rust_archive}"
    COMMAND "${CMAKE_COMMAND}" -E rename "${archive}.joined" "${archive}")
else()
  # Rust's objects also hold LLVM's bitcode. With an older LLVM installed, ar would fail to read that,
  # and leave their symbols out of the index. The standard library's debug information is half of the size.
  set(copy "${CMAKE_COMMAND}" -E copy)
  if(CMAKE_OBJCOPY)
    set(copy "${CMAKE_OBJCOPY}" --remove-section=.llvmbc --remove-section=.llvmcmd --strip-debug)
  endif()
  set(prune "")
  if(NOT WIN32)
    set(prune COMMAND "${CMAKE_COMMAND}" "-DARCHIVE=${archive}" "-DNM=${CMAKE_NM}" "-DAR=${CMAKE_AR}"
      "-DCOMPILER=${CMAKE_CXX_COMPILER}" "-DFLAGS=${cxx_flags}" -P "${CMAKE_CURRENT_LIST_DIR}/Prune.cmake")
  endif()
  add_custom_command(TARGET dioid_archive POST_BUILD VERBATIM COMMAND_EXPAND_LISTS
    COMMAND ${copy} "${rust_archive}" "${archive}"
    ${prune}
    COMMAND "${CMAKE_AR}" qs "${archive}" "$<TARGET_OBJECTS:dioid_classes>")
endif()

# What the archive needs: Rust's runtime libraries, and the C++ one even in a C program.
if(WIN32)
  set(system_libraries ntdll userenv ws2_32 dbghelp)
elseif(APPLE)
  set(system_libraries)
else()
  set(system_libraries pthread ${CMAKE_DL_LIBS} m)
endif()
set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER cxx_runtime INCLUDE REGEX "^(std)?c\\+\\+$")
if(MINGW AND "pthread" IN_LIST CMAKE_CXX_IMPLICIT_LINK_LIBRARIES)
  list(APPEND cxx_runtime pthread)
endif()
list(PREPEND system_libraries ${cxx_runtime})

set(libraries "")
# Makes the library dioid_NAME known to programs as dioid::NAME.
macro(dioid_offer name)
  # The second directory is where "lminmaxgd.h" and "../src/gd.cpp" are looked up from.
  target_include_directories(dioid_${name} INTERFACE
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/etvo/libminmaxgd/fallback>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/etvo/libminmaxgd/fallback>")
  # A project in C alone has no C++ compiler to ask this of.
  target_compile_features(dioid_${name} INTERFACE "$<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_11>")
  set_target_properties(dioid_${name} PROPERTIES EXPORT_NAME ${name})
  add_dependencies(dioid_${name} dioid_archive)
  add_library(dioid::${name} ALIAS dioid_${name})
  list(APPEND libraries dioid_${name})
endmacro()

# Programs link the file and not the target, which would ask a project in C alone for a C++ linker.
set(installed_archive "${CMAKE_INSTALL_LIBDIR}/${archive_name}")
if(NOT IS_ABSOLUTE "${installed_archive}")
  set(installed_archive "$<INSTALL_PREFIX>/${installed_archive}")
endif()
add_library(dioid_static INTERFACE)
target_link_libraries(dioid_static INTERFACE
  "$<BUILD_INTERFACE:${archive}>" "$<INSTALL_INTERFACE:${installed_archive}>" ${system_libraries})
dioid_offer(static)

set(empty "${PROJECT_BINARY_DIR}/empty.c")
file(GENERATE OUTPUT "${empty}" CONTENT "typedef int all_code_is_in_the_archive;\n")
if(WIN32)
  # The classes would tie a DLL to one compiler and configuration, so it has the C functions alone.
  file(READ include/dioid.h header)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/dioid.h)
  string(REGEX REPLACE "//[^\n]*|\n \\*[^\n]*" "" header "${header}")
  string(REGEX MATCHALL "dioid_[a-z0-9_]+\\(" functions "${header}")
  string(REGEX REPLACE "\\(;?" "\n" functions "${functions}")
  file(CONFIGURE OUTPUT dioid_c.def CONTENT "EXPORTS\n${functions}")

  add_library(dioid_c SHARED "${empty}" "${PROJECT_BINARY_DIR}/dioid_c.def")
  target_link_libraries(dioid_c PRIVATE "${archive}" ${system_libraries})
  set_target_properties(dioid_c PROPERTIES PREFIX "" RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  if(MINGW)
    # Then it needs no DLL of the compiler.
    target_link_options(dioid_c PRIVATE -static -Wl,--gc-sections)
  endif()
else()
  file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/exports.txt" exports REGEX "^[^#]")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/exports.txt")
  set(export_file "${PROJECT_BINARY_DIR}/exports")
  if(APPLE)
    list(JOIN exports "\n_" export_lines)
    file(GENERATE OUTPUT "${export_file}" CONTENT "_${export_lines}\n")
    set(link_flags -Wl,-force_load "${archive}" -Wl,-dead_strip "-Wl,-exported_symbols_list,${export_file}")
  else()
    file(GENERATE OUTPUT "${export_file}" CONTENT "{ global: ${exports}; local: *; };\n")
    set(link_flags -Wl,--whole-archive "${archive}" -Wl,--no-whole-archive -Wl,--gc-sections
      -Wl,-Bsymbolic-functions "-Wl,--version-script=${export_file}")
  endif()
  add_library(dioid_shared SHARED "${empty}")
  target_link_libraries(dioid_shared PRIVATE ${link_flags} ${system_libraries})
  set_target_properties(dioid_shared PROPERTIES
    OUTPUT_NAME dioid VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS "${export_file}")
  dioid_offer(shared)

  add_library(dioid_c INTERFACE)
  target_link_libraries(dioid_c INTERFACE dioid_shared)
endif()
dioid_offer(c)

if(DIOID_BUILD_COMMAND)
  add_executable(dioid_command cmake/command.c)
  target_link_libraries(dioid_command PRIVATE "${rust_archive}" ${system_libraries})
  add_dependencies(dioid_command dioid_cargo)
  # Visual Studio's linker may write a dioid.lib for it, which must not replace the library.
  set_target_properties(dioid_command PROPERTIES OUTPUT_NAME dioid DEBUG_POSTFIX ""
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin" ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  if(APPLE)
    target_link_options(dioid_command PRIVATE -Wl,-dead_strip)
  elseif(MINGW)
    target_link_options(dioid_command PRIVATE -static -Wl,--gc-sections -Wl,--strip-debug)
  elseif(NOT MSVC)
    target_link_options(dioid_command PRIVATE -Wl,--gc-sections -Wl,--strip-debug)
  endif()
endif()

if(DIOID_STATIC OR WIN32)
  add_library(dioid::dioid ALIAS dioid_static)
else()
  add_library(dioid::dioid ALIAS dioid_shared)
endif()
