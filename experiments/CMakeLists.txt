option(WEBER_MPI "Spread experiments over MPI ranks, if MPI is installed" ON)

find_package(Boost REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

weber_add_library(experiments)
file(GLOB definitions CONFIGURE_DEPENDS definitions/*.toml studies/*.toml)
weber_embed(weber_experiments definitions ${definitions})
weber_embed(weber_experiments suites suites/classic.toml suites/quick.toml)
target_link_libraries(weber_experiments
  PUBLIC weber::core weber::datasets weber::planning weber::results
  PRIVATE Boost::headers fmt::fmt nlohmann_json::nlohmann_json OpenMP::OpenMP_CXX)
weber_compile_as_one(weber_experiments)

if(WEBER_MPI)
  find_package(MPI COMPONENTS C)
endif()
if(WEBER_MPI AND MPI_C_FOUND)
  target_link_libraries(weber_experiments PRIVATE MPI::MPI_C)
  target_compile_definitions(weber_experiments PRIVATE WEBER_WITH_MPI OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  set_target_properties(weber_experiments PROPERTIES WEBER_MPIEXEC "${MPIEXEC_EXECUTABLE}")
endif()

if(WEBER_BUILD_TESTS)
  add_executable(custom-method EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/custom_method.cpp)
  target_link_libraries(custom-method PRIVATE weber::experiments)
  weber_configure(custom-method COLD)
endif()
