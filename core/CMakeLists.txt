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
# Clang warns of a simd loop that it leaves as it is, and of a Highway section that has only templates.
target_compile_options(weber_core PRIVATE "$<$<CXX_COMPILER_ID:Clang>:-Wno-pass-failed;-Wno-pragma-clang-attribute>")
# Most of the compile time goes to library headers, which a batch reads once.
set(WEBER_BATCH_SIZE 20 CACHE STRING "How many of the core's sources are compiled as one; 0 is all")
set_target_properties(weber_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE ${WEBER_BATCH_SIZE})

# Highway includes a kernel's source once per vector target, which does not suit a batch.
# The kernels keep vectors in arrays, which targets with vectors of unknown size do not allow.
file(GLOB kernels CONFIGURE_DEPENDS src/kernels/vector_*.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set(WEBER_HIGHWAY_TARGETS "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)"
    CACHE INTERNAL "")
target_compile_definitions(weber_core PRIVATE ${WEBER_HIGHWAY_TARGETS})
