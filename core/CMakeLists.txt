find_package(Armadillo REQUIRED)
find_package(Boost REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(Qhull REQUIRED)

weber_add_library(core HOT)
target_include_directories(weber_core SYSTEM PUBLIC ${ARMADILLO_INCLUDE_DIRS})
target_link_libraries(weber_core
  PUBLIC ${ARMADILLO_LIBRARIES}
  PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt hwy::hwy OpenMP::OpenMP_CXX Qhull::qhull_r)
# Armadillo's own threads would make sums depend on the thread count.
target_compile_definitions(weber_core PUBLIC ARMA_DONT_USE_OPENMP PRIVATE WEBER_VERSION="${PROJECT_VERSION}")
target_precompile_headers(weber_core PRIVATE <armadillo> <fmt/format.h>)
