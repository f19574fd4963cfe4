# The clients with dioid from GIT_URL, from SUBDIRECTORY, or else installed.
cmake_minimum_required(VERSION 3.18)
project(clients C)

if(GIT_URL)
  include(FetchContent)
  FetchContent_Declare(dioid GIT_REPOSITORY "${GIT_URL}" GIT_TAG "${GIT_TAG}")
  FetchContent_MakeAvailable(dioid)
elseif(SUBDIRECTORY)
  add_subdirectory("${SUBDIRECTORY}" dioid)
else()
  find_package(dioid 0.1 REQUIRED)
endif()
if(TARGET c_interface)
  message(FATAL_ERROR "dioid has added its tests to a project that uses it")
endif()

add_executable(client_c client.c)
target_link_libraries(client_c PRIVATE dioid::dioid)

enable_language(CXX)
add_executable(client_cpp client.cpp)
target_link_libraries(client_cpp PRIVATE dioid::dioid)
