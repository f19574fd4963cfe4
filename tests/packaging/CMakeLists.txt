# The clients with dioid from GIT_URL, from SUBDIRECTORY, or else installed.
cmake_minimum_required(VERSION 3.18)
project(clients C)

if(HOSTILE)
  # The settings of a parent project must neither hide our classes, nor leave them with another layout.
  add_compile_options(-fvisibility=hidden -D_GLIBCXX_DEBUG -D_GLIBCXX_USE_CXX11_ABI=0)
  set(CMAKE_CXX_VISIBILITY_PRESET hidden)
  set(CMAKE_CXX_STANDARD 98)
endif()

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
add_executable(client_shared_c client.c)
target_link_libraries(client_shared_c PRIVATE dioid::c)

# Here C++ is still unknown, as in a project in C alone.
add_subdirectory(cpp)
