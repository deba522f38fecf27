find_package(Boost REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

# Everything but main(), so that the experiments' own executables can share it.
file(GLOB sources CONFIGURE_DEPENDS *.cpp solve/*.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(weber_cli STATIC ${sources})
target_include_directories(weber_cli PUBLIC .)
target_link_libraries(weber_cli
  PUBLIC weber::experiments weber::plots fmt::fmt
  PRIVATE Boost::program_options nlohmann_json::nlohmann_json)
set_target_properties(weber_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
weber_configure(weber_cli)

add_executable(weber main.cpp)
target_link_libraries(weber PRIVATE weber_cli)
weber_configure(weber)
