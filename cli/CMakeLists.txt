find_package(Boost REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)

# Everything but main(), so that the experiments' own executables can share it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp ${CMAKE_CURRENT_SOURCE_DIR}/front.cpp)
add_library(weber_cli STATIC ${sources})
target_include_directories(weber_cli PUBLIC .)
target_link_libraries(weber_cli
  PUBLIC weber::experiments weber::planning weber::plots fmt::fmt
  PRIVATE Boost::program_options)
weber_compile_as_one(weber_cli)
weber_configure(weber_cli)

add_executable(weber main.cpp)
target_link_libraries(weber PRIVATE weber_cli)
weber_configure(weber)

# One executable for each definition. Each is `weber run` with the file already chosen.
file(GLOB definitions CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/experiments/definitions/*.toml)
foreach(definition ${definitions})
  cmake_path(GET definition STEM name)
  add_executable(weber-${name} front.cpp)
  target_compile_definitions(weber-${name} PRIVATE WEBER_EXPERIMENT="${name}")
  target_link_libraries(weber-${name} PRIVATE weber_cli)
  weber_configure(weber-${name})
endforeach()
