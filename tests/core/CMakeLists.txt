find_package(hwy REQUIRED)

# Built like the solver itself, since the benchmarks use it as a baseline.
add_library(weber_oracle STATIC EXCLUDE_FROM_ALL oracle/oracle.cpp)
target_include_directories(weber_oracle PUBLIC .)
target_link_libraries(weber_oracle PUBLIC weber::core)
weber_configure(weber_oracle HOT)

weber_add_tests(core COMPUTES weber_oracle weber::datasets hwy::hwy ${GLPK_LIBRARY})
target_include_directories(test-core PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
target_compile_definitions(test-core PRIVATE ${WEBER_HIGHWAY_TARGETS})
target_compile_options(test-core PRIVATE -fopenmp-simd)
