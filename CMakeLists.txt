cmake_minimum_required(VERSION 3.18...4.0)

file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(dioid VERSION ${version} LANGUAGES C CXX DESCRIPTION "Exact algebra for timed event graphs")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(DIOID_STATIC "Make dioid::dioid the static library" OFF)
option(DIOID_BUILD_TESTS "Build the C and C++ tests" ${top_level})
option(DIOID_INSTALL "Add the rules to install and to package" ${top_level})
option(DIOID_SANITIZE "Build the C and C++ code with the address and undefined-behaviour sanitizers" OFF)
set(DIOID_PAPER "" CACHE FILEPATH "The paper's LaTeX source, whose listings become tests")

include(GNUInstallDirs)
include(cmake/Libraries.cmake)

if(DIOID_INSTALL)
  include(cmake/Install.cmake)
endif()
if(DIOID_BUILD_TESTS)
  enable_testing()
  add_subdirectory(cpp_tests)
  add_subdirectory(benches)
endif()
