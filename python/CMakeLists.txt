find_package(Armadillo REQUIRED)
find_package(Boost REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(tomlplusplus REQUIRED)
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

nanobind_add_module(_core STABLE_ABI NB_SUPPRESS_WARNINGS
                    src/answers.cpp src/distances.cpp src/frames.cpp src/job.cpp src/module.cpp src/runners.cpp
                    src/tables.cpp src/wording.cpp)
weber_configure(_core)
target_link_libraries(_core PRIVATE weber::core fmt::fmt OpenMP::OpenMP_CXX)
# Other modules in the process may hold other builds of the same libraries.
target_link_options(_core PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS _core LIBRARY DESTINATION weber COMPONENT python)

# Those parts of a library that need no file format and no gnuplot. So the package needs few system libraries,
# and brings no second HDF5 beside h5py's.
function(weber_borrow folder)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/${folder}/src/)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  list(FILTER sources EXCLUDE REGEX from_files.cpp$)
  add_library(python_${folder} STATIC ${sources})
  weber_configure(python_${folder})
  target_include_directories(python_${folder} PRIVATE ${PROJECT_SOURCE_DIR}/${folder}/src)
  foreach(used datasets planning results plots)
    target_include_directories(python_${folder} PUBLIC ${PROJECT_SOURCE_DIR}/${used}/include)
  endforeach()
  target_link_libraries(python_${folder}
    PRIVATE weber::core Boost::headers fmt::fmt nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus)
  set_target_properties(python_${folder} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                        EXPORT_COMPILE_COMMANDS OFF)
  target_link_libraries(_core PRIVATE python_${folder})
endfunction()

weber_borrow(plots figures/flatten.cpp figures/scene.cpp plan/answer_views.cpp plan/plan_page.cpp
             plan/plan_scene.cpp report/cells.cpp report/markup.cpp)
weber_borrow(planning answer/*.cpp certificate/*.cpp problem_file/*.cpp setup/*.cpp)
weber_borrow(datasets cells/*.cpp columns/*.cpp distances/*.cpp table/column_table.cpp table/sample.cpp
             values/*.cpp encoding.cpp files.cpp frame.cpp outlines.cpp read_options.cpp text.cpp wording.cpp)
weber_embed_page(python_plots)
weber_embed_outlines(python_datasets)

# nanobind's own sources are not ours to lint.
get_directory_property(targets BUILDSYSTEM_TARGETS)
list(FILTER targets INCLUDE REGEX "^nanobind")
set_target_properties(${targets} PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
