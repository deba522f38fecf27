find_package(fmt REQUIRED)
find_package(HDF5 REQUIRED COMPONENTS C)
find_package(tomlplusplus REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

weber_add_library(results)
weber_embed(weber_results published published.toml)
weber_embed(weber_results recorded recorded.txt)
weber_embed(weber_results optima optima.csv)
target_link_libraries(weber_results
  PUBLIC weber::core
  PRIVATE weber::datasets fmt::fmt HDF5::HDF5 tomlplusplus::tomlplusplus)
weber_compile_as_one(weber_results)

# The commit changes without CMake running again, so each build looks it up. Linters need the file at once.
set(revision ${CMAKE_CURRENT_BINARY_DIR}/revision.c)
set(write_revision ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DOUTPUT=${revision}
                   -P ${CMAKE_CURRENT_SOURCE_DIR}/Revision.cmake)
execute_process(COMMAND ${write_revision})
add_custom_target(weber_revision BYPRODUCTS ${revision} COMMAND ${write_revision} VERBATIM)
add_dependencies(weber_results weber_revision)
target_sources(weber_results PRIVATE ${revision})
target_compile_definitions(weber_results PRIVATE
  WEBER_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
  WEBER_BUILD_TYPE="$<CONFIG>$<$<BOOL:${WEBER_SANITIZE}>:, sanitized>")
