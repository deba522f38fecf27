find_package(fmt REQUIRED)
find_package(tomlplusplus REQUIRED)

weber_add_library(experiments)
target_link_libraries(weber_experiments
  PUBLIC weber::core $<TARGET_NAME_IF_EXISTS:weber::datasets> $<TARGET_NAME_IF_EXISTS:weber::results>
  PRIVATE fmt::fmt tomlplusplus::tomlplusplus)
target_precompile_headers(weber_experiments PRIVATE <armadillo> <filesystem> <fmt/format.h> <toml++/toml.h>)

if(WEBER_BUILD_TESTS AND EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/benchmarks/CMakeLists.txt)
  add_subdirectory(benchmarks)
endif()
