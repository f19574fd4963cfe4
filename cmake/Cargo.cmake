# Has Cargo build the Rust half of the library, `rust_archive`, and the command, `built_command`.

find_program(DIOID_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin"
  NO_CMAKE_FIND_ROOT_PATH)
if(NOT DIOID_CARGO)
  message(FATAL_ERROR "Building dioid needs Rust, and cargo was not found. Install Rust, or set DIOID_CARGO.")
endif()
set(DIOID_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds")
# Cargo searches the checkout for our sources, and would warn of the link that cxx makes back to it.
# It skips a folder that looks like another package.
if(DIOID_CARGO_TARGET_DIR STREQUAL "${PROJECT_BINARY_DIR}/cargo")
  file(CONFIGURE OUTPUT "${DIOID_CARGO_TARGET_DIR}/Cargo.toml" CONTENT "# Not a package.\n")
endif()

execute_process(COMMAND "${DIOID_CARGO}" --version --verbose OUTPUT_VARIABLE about_cargo)
string(REGEX MATCH "host: ([^\r\n]*)" rust_host "${about_cargo}")
set(rust_host "${CMAKE_MATCH_1}")
include("${CMAKE_CURRENT_LIST_DIR}/RustTarget.cmake")
message(STATUS "dioid: Rust builds for ${rust_targets}")

# Cargo compiles one C++ file, the runtime of the cxx crate, which must suit the user's standard library.
string(STRIP "${CMAKE_CXX_COMPILER_ARG1} ${CMAKE_CXX_FLAGS}" cxx_flags)
if(CMAKE_CXX_COMPILER_TARGET)
  string(APPEND cxx_flags " --target=${CMAKE_CXX_COMPILER_TARGET}")
endif()
if(CMAKE_SYSROOT)
  string(APPEND cxx_flags " --sysroot=${CMAKE_SYSROOT}")
endif()
if(MSVC)
  # The cc crate knows only /MD and /MT, but the compiler obeys the last flag, and CXXFLAGS come last.
  set(runtime "MultiThreaded$<$<CONFIG:Debug>:Debug>DLL")
  if(CMAKE_MSVC_RUNTIME_LIBRARY)
    set(runtime "${CMAKE_MSVC_RUNTIME_LIBRARY}")
  endif()
  string(APPEND cxx_flags " -EHsc -M"
    "$<$<STREQUAL:${runtime},MultiThreaded>:T>$<$<STREQUAL:${runtime},MultiThreadedDebug>:Td>"
    "$<$<STREQUAL:${runtime},MultiThreadedDLL>:D>$<$<STREQUAL:${runtime},MultiThreadedDebugDLL>:Dd>")
endif()

# Cargo cannot reach the job server that MAKEFLAGS names, and would warn about it.
set(cargo "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS
  "CARGO_TARGET_DIR=${DIOID_CARGO_TARGET_DIR}" "CXX=${CMAKE_CXX_COMPILER}" "CXXFLAGS=${cxx_flags}")
if(CMAKE_OSX_DEPLOYMENT_TARGET)
  list(APPEND cargo "MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET}")
endif()
if(CMAKE_CROSSCOMPILING AND NOT APPLE AND NOT rust_targets MATCHES "msvc$")
  string(MAKE_C_IDENTIFIER "${rust_targets}" key)
  string(TOUPPER "${key}" key)
  list(APPEND cargo "AR=${CMAKE_AR}" "CARGO_TARGET_${key}_LINKER=${CMAKE_C_COMPILER}")
endif()
list(APPEND cargo "${DIOID_CARGO}")

# Builds one file for each of Rust's targets, and joins them if there are several.
function(dioid_add_cargo_target name file result verb)
  set(steps "")
  set(files "")
  foreach(target IN LISTS rust_targets)
    list(APPEND steps COMMAND ${cargo} ${verb} --release --locked --no-default-features --target ${target}
      --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml" ${ARGN})
    list(APPEND files "${DIOID_CARGO_TARGET_DIR}/${target}/release/${file}")
  endforeach()
  if(rust_targets MATCHES ";")
    list(APPEND steps COMMAND lipo -create ${files} -output "${result}.universal")
    set(files "${result}.universal")
  endif()
  get_filename_component(folder "${result}" DIRECTORY)
  add_custom_target(${name} ALL
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    ${steps}
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different ${files} "${result}"
    BYPRODUCTS "${result}" ${byproducts}
    USES_TERMINAL VERBATIM)
endfunction()

set(bridge_directory "${DIOID_CARGO_TARGET_DIR}/cxxbridge")
set(bridge_sources
  "${bridge_directory}/dioid/src/ffi/bridge/mod.rs.cc" "${bridge_directory}/dioid/src/ffi/bridge/variant/mod.rs.cc")
if(rust_targets MATCHES "msvc$")
  set(file dioid.lib)
else()
  set(file libdioid.a)
endif()
set(rust_archive "${PROJECT_BINARY_DIR}/rust/${file}")
set(byproducts ${bridge_sources})
dioid_add_cargo_target(dioid_cargo ${file} "${rust_archive}" rustc --lib --features cpp-bridge --crate-type staticlib)

if(DIOID_BUILD_COMMAND)
  set(built_command "${PROJECT_BINARY_DIR}/bin/dioid${CMAKE_EXECUTABLE_SUFFIX}")
  set(byproducts "")
  dioid_add_cargo_target(dioid_command dioid${CMAKE_EXECUTABLE_SUFFIX} "${built_command}" build --bin dioid --features cli)
  # Two runs of Cargo would only wait for each other's lock.
  add_dependencies(dioid_command dioid_cargo)
endif()
