find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
# On Debian 13, its pkg-config file fails unless a library that we do not link is installed too.
find_path(XLSXWRITER_INCLUDE_DIR xlsxwriter.h REQUIRED)
find_library(XLSXWRITER_LIBRARY xlsxwriter REQUIRED)

weber_add_library(planning)
target_include_directories(weber_planning SYSTEM PRIVATE ${XLSXWRITER_INCLUDE_DIR})
target_link_libraries(weber_planning
  PUBLIC weber::core weber::datasets
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json ${XLSXWRITER_LIBRARY} tomlplusplus::tomlplusplus)
weber_compile_as_one(weber_planning)
