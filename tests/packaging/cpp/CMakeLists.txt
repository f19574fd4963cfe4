enable_language(CXX)
add_executable(client_cpp ../client.cpp)
target_link_libraries(client_cpp PRIVATE dioid::dioid)
set_target_properties(client_cpp PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
