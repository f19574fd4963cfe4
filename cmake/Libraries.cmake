# Has Cargo build the static library, and the command, and links the shared library from the static
# one. A Rust cdylib would not export the C++ classes.

find_program(DIOID_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
if(NOT DIOID_CARGO)
  message(FATAL_ERROR "Building dioid needs Rust, and cargo was not found. Install Rust, or set DIOID_CARGO.")
endif()
set(DIOID_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds")

set(cxx_flags "${CMAKE_CXX_FLAGS}")
if(DIOID_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all -g)
elseif(DIOID_SANITIZE_THREADS)
  set(sanitizers -fsanitize=thread -g)
endif()
if(DIOID_SANITIZE OR DIOID_SANITIZE_THREADS)
  add_compile_options(${sanitizers})
  add_link_options(${sanitizers})
  list(JOIN sanitizers " " sanitizer_flags)
  string(APPEND cxx_flags " ${sanitizer_flags}")
endif()

# Cargo cannot reach the job server that MAKEFLAGS names, and would warn about it.
set(cargo "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS
  "CARGO_TARGET_DIR=${DIOID_CARGO_TARGET_DIR}" "CXX=${CMAKE_CXX_COMPILER}" "CXXFLAGS=${cxx_flags}"
  "${DIOID_CARGO}")
set(cargo_flags --release --locked --no-default-features --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml")

set(archive_name "${CMAKE_STATIC_LIBRARY_PREFIX}dioid${CMAKE_STATIC_LIBRARY_SUFFIX}")
set(archive "${DIOID_CARGO_TARGET_DIR}/release/${archive_name}")
add_custom_target(dioid_cargo ALL
  COMMAND ${cargo} rustc ${cargo_flags} --lib --features cpp --crate-type staticlib
  BYPRODUCTS "${archive}"
  USES_TERMINAL VERBATIM)

if(DIOID_BUILD_COMMAND)
  set(command "${DIOID_CARGO_TARGET_DIR}/release/dioid${CMAKE_EXECUTABLE_SUFFIX}")
  set(built_command "${PROJECT_BINARY_DIR}/bin/dioid${CMAKE_EXECUTABLE_SUFFIX}")
  add_custom_target(dioid_command ALL
    COMMAND ${cargo} build ${cargo_flags} --bin dioid --features cli
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${PROJECT_BINARY_DIR}/bin"
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${command}" "${built_command}"
    BYPRODUCTS "${built_command}"
    USES_TERMINAL VERBATIM)
  # Two runs of Cargo would only wait for each other's lock.
  add_dependencies(dioid_command dioid_cargo)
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
list(PREPEND system_libraries ${cxx_runtime})

# The second directory is where "lminmaxgd.h" and "../src/gd.cpp" are looked up from.
set(include_directories
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/etvo/libminmaxgd/fallback>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/etvo/libminmaxgd/fallback>")

set(installed_archive "${CMAKE_INSTALL_LIBDIR}/${archive_name}")
if(NOT IS_ABSOLUTE "${installed_archive}")
  set(installed_archive "$<INSTALL_PREFIX>/${installed_archive}")
endif()
add_library(dioid_static INTERFACE)
add_dependencies(dioid_static dioid_cargo)
target_include_directories(dioid_static INTERFACE ${include_directories})
target_link_libraries(dioid_static INTERFACE
  "$<BUILD_INTERFACE:${archive}>" "$<INSTALL_INTERFACE:${installed_archive}>" ${system_libraries})
set_target_properties(dioid_static PROPERTIES EXPORT_NAME static)
add_library(dioid::static ALIAS dioid_static)
set(libraries dioid_static)

# A DLL would need every class and global marked for export, so Windows has the static library only.
if(NOT WIN32)
  file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/exports.txt" exports REGEX "^[^#]")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/exports.txt")
  set(export_file "${PROJECT_BINARY_DIR}/exports")
  if(APPLE)
    list(JOIN exports "\n_" export_lines)
    file(GENERATE OUTPUT "${export_file}" CONTENT "_${export_lines}\n")
    set(link_flags "-Wl,-force_load,${archive}" -Wl,-dead_strip "-Wl,-exported_symbols_list,${export_file}")
  else()
    file(GENERATE OUTPUT "${export_file}" CONTENT "{ global: ${exports}; local: *; };\n")
    set(link_flags -Wl,--whole-archive "${archive}" -Wl,--no-whole-archive -Wl,--gc-sections
      -Wl,-Bsymbolic-functions "-Wl,--version-script=${export_file}")
  endif()

  file(GENERATE OUTPUT "${PROJECT_BINARY_DIR}/empty.c" CONTENT "typedef int all_code_is_in_the_archive;\n")
  add_library(dioid_shared SHARED "${PROJECT_BINARY_DIR}/empty.c")
  add_dependencies(dioid_shared dioid_cargo)
  target_include_directories(dioid_shared INTERFACE ${include_directories})
  target_link_libraries(dioid_shared PRIVATE ${link_flags} ${system_libraries})
  set_target_properties(dioid_shared PROPERTIES
    OUTPUT_NAME dioid EXPORT_NAME shared VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
    LINK_DEPENDS "${archive};${export_file}")
  add_library(dioid::shared ALIAS dioid_shared)
  list(APPEND libraries dioid_shared)
endif()

if(DIOID_STATIC OR WIN32)
  add_library(dioid::dioid ALIAS dioid_static)
else()
  add_library(dioid::dioid ALIAS dioid_shared)
endif()
