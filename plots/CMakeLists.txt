find_package(Boost REQUIRED COMPONENTS filesystem iostreams)
find_package(fmt REQUIRED)
find_package(Fontconfig REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_path(GNUPLOT_IOSTREAM_INCLUDE_DIR gnuplot-iostream.h REQUIRED)
find_package(nlohmann_json REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

weber_add_library(plots)
weber_embed(weber_plots style src/report/report.css)
weber_embed_page(weber_plots)
target_include_directories(weber_plots SYSTEM PRIVATE ${GNUPLOT_IOSTREAM_INCLUDE_DIR})
target_link_libraries(weber_plots
  PUBLIC weber::planning weber::results
  PRIVATE weber::datasets Boost::filesystem Boost::iostreams fmt::fmt Fontconfig::Fontconfig
          nlohmann_json::nlohmann_json OpenMP::OpenMP_CXX)
weber_compile_as_one(weber_plots)
