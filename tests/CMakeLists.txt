add_library(weber_test_main STATIC EXCLUDE_FROM_ALL main.cpp)
target_include_directories(weber_test_main PUBLIC .)
target_link_libraries(weber_test_main PUBLIC Catch2::Catch2)
target_compile_definitions(weber_test_main PUBLIC WEBER_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           WEBER_BINARY_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
weber_configure(weber_test_main)

add_custom_target(tests)

# The executable test-NAME, from this folder's *.cpp, linked to the libraries that follow the name.
function(weber_add_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test-${name} EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(test-${name} PRIVATE weber_test_main ${ARGN})
  target_precompile_headers(test-${name} PRIVATE <armadillo> ${PROJECT_SOURCE_DIR}/tests/catch.hpp)
  set_target_properties(test-${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  weber_configure(test-${name})
  add_dependencies(tests test-${name})
  add_test(NAME ${name} COMMAND test-${name})
endfunction()

file(GLOB suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
foreach(suite ${suites})
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
