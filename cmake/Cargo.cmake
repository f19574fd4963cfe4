# Has Cargo build the Rust half of the library, `rust_archive`, and generate `bridge_sources`.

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

if(rust_targets MATCHES "msvc$")
  set(file dioid.lib)
else()
  set(file libdioid.a)
endif()
set(rust_archive "${PROJECT_BINARY_DIR}/rust/${file}")
set(bridge_directory "${DIOID_CARGO_TARGET_DIR}/cxxbridge")
set(bridge_sources
  "${bridge_directory}/dioid/src/ffi/bridge/mod.rs.cc" "${bridge_directory}/dioid/src/ffi/bridge/variant/mod.rs.cc")

set(features cpp-bridge)
if(DIOID_BUILD_COMMAND)
  string(APPEND features ,cli)
endif()
list(APPEND cargo rustc --release --locked --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml"
  --no-default-features --features ${features} --lib --crate-type staticlib)

# The C++ half needs only the bridge, which build.rs generates. So a first run of Cargo stops there, by asking
# the compiler for nothing but its version. Then both halves compile side by side.
set(bridge_stamp "${PROJECT_BINARY_DIR}/rust/bridge.stamp")
list(GET rust_targets 0 first_target)
add_custom_command(OUTPUT "${bridge_stamp}" BYPRODUCTS ${bridge_sources}
  DEPENDS Cargo.lock build.rs src/ffi/bridge/mod.rs src/ffi/bridge/variant/mod.rs
  COMMAND ${cargo} --target ${first_target} -- --version
  COMMAND "${CMAKE_COMMAND}" -E touch "${bridge_stamp}"
  COMMENT "Compiling the Rust libraries that dioid uses"
  USES_TERMINAL VERBATIM)
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/rust")
add_custom_target(dioid_bridge DEPENDS "${bridge_stamp}")

set(steps "")
set(files "")
foreach(target IN LISTS rust_targets)
  list(APPEND steps COMMAND ${cargo} --target ${target})
  list(APPEND files "${DIOID_CARGO_TARGET_DIR}/${target}/release/${file}")
endforeach()
if(rust_targets MATCHES ";")
  list(APPEND steps COMMAND lipo -create ${files} -output "${rust_archive}.universal")
  set(files "${rust_archive}.universal")
endif()
add_custom_target(dioid_cargo ${steps}
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different ${files} "${rust_archive}"
  BYPRODUCTS "${rust_archive}"
  COMMENT "Compiling the Rust half of dioid, which is the longest step"
  USES_TERMINAL VERBATIM)
add_dependencies(dioid_cargo dioid_bridge)
