# Benchmarks look inside the core, and take the tests' Armadillo transcription as a baseline.
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(weber-bench EXCLUDE_FROM_ALL ${sources})
target_include_directories(weber-bench PRIVATE ${PROJECT_SOURCE_DIR}/core/src ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(weber-bench PRIVATE ${WEBER_HIGHWAY_TARGETS}
                           WEBER_PEERS="${CMAKE_CURRENT_SOURCE_DIR}/peers.py")
target_compile_options(weber-bench PRIVATE -fopenmp-simd)
target_link_libraries(weber-bench PRIVATE weber::experiments weber_oracle fmt::fmt hwy::hwy)
weber_compile_as_one(weber-bench)
# A baseline must not be inlined into the loop that times it.
set_source_files_properties(scalar_loop.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set(WEBER_BENCH_OPTIMIZATION HOT CACHE STRING "HOT, or COLD where the benchmarks only have to compile")
weber_configure(weber-bench ${WEBER_BENCH_OPTIMIZATION})
