# Built on request: cmake --build build --target benchmarks
add_custom_target(benchmarks)

function(add_benchmark name source)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} PRIVATE dioid::dioid)
  target_compile_options(${name} PRIVATE $<IF:$<CXX_COMPILER_ID:MSVC>,/O2,-O3>)
  add_dependencies(benchmarks ${name})
endfunction()

add_benchmark(calls calls.cpp)
add_benchmark(cycle_time cycle_time.cpp)
add_benchmark(single_calls_etvo single_calls_etvo.cpp)
add_benchmark(single_calls_mmgd single_calls_mmgd.cpp)
add_benchmark(variant_workloads variant_workloads.cpp)
add_benchmark(workloads workloads.cpp)
add_benchmark(workloads_mmgd workloads.cpp)
target_compile_definitions(workloads_mmgd PRIVATE USE_MMGD)
