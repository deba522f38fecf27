find_package(Boost REQUIRED COMPONENTS filesystem iostreams)
find_package(fmt REQUIRED)
find_package(Fontconfig REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_path(GNUPLOT_IOSTREAM_INCLUDE_DIR gnuplot-iostream.h REQUIRED)
find_package(nlohmann_json REQUIRED)
find_path(LEAFLET_DIR leaflet.min.js PATHS /usr/share/javascript/leaflet NO_CMAKE_FIND_ROOT_PATH REQUIRED
          DOC "The folder of leaflet.min.js and leaflet.css")
include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

weber_add_library(plots)
weber_embed(weber_plots style src/report/report.css)
file(GLOB page CONFIGURE_DEPENDS src/plan/*.html src/plan/*.css src/plan/*.js)
weber_embed(weber_plots page ${page} ${LEAFLET_DIR}/leaflet.min.js ${LEAFLET_DIR}/leaflet.css)
target_include_directories(weber_plots SYSTEM PRIVATE ${GNUPLOT_IOSTREAM_INCLUDE_DIR})
target_link_libraries(weber_plots
  PUBLIC weber::results
  PRIVATE weber::datasets Boost::filesystem Boost::iostreams fmt::fmt Fontconfig::Fontconfig
          nlohmann_json::nlohmann_json OpenMP::OpenMP_CXX)
set_target_properties(weber_plots PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
