find_package(Armadillo REQUIRED)
find_package(Boost REQUIRED)
find_package(fmt REQUIRED)
find_package(HDF5 REQUIRED COMPONENTS C)
find_package(nlohmann_json REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(PkgConfig REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
# Debian's CMake package for libzip fails unless the zip tools are installed too.
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip)
pkg_check_modules(matio REQUIRED IMPORTED_TARGET GLOBAL matio)

weber_add_library(datasets)
target_include_directories(weber_datasets SYSTEM PUBLIC ${ARMADILLO_INCLUDE_DIRS})
target_link_libraries(weber_datasets
  PUBLIC ${ARMADILLO_LIBRARIES}
  PRIVATE Boost::headers fmt::fmt HDF5::HDF5 nlohmann_json::nlohmann_json OpenSSL::Crypto PkgConfig::libzip
          PkgConfig::matio pugixml::pugixml ZLIB::ZLIB)
target_compile_definitions(weber_datasets PUBLIC ARMA_DONT_USE_OPENMP
                           PRIVATE WEBER_EXTERNAL_DIR="${CMAKE_CURRENT_SOURCE_DIR}/external")
weber_compile_as_one(weber_datasets)

include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
file(GLOB shipped CONFIGURE_DEPENDS shipped/*.csv)
list(FILTER shipped EXCLUDE REGEX "_outlines.csv$")
weber_embed(weber_datasets shipped ${shipped} originals.txt)
weber_embed_outlines(weber_datasets)
