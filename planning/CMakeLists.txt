find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(tomlplusplus REQUIRED)
pkg_check_modules(xlsxwriter REQUIRED IMPORTED_TARGET GLOBAL xlsxwriter)

weber_add_library(planning)
target_link_libraries(weber_planning
  PUBLIC weber::core weber::datasets
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json PkgConfig::xlsxwriter tomlplusplus::tomlplusplus)
set_target_properties(weber_planning PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
