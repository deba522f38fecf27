add_library(weber_test_main STATIC EXCLUDE_FROM_ALL main.cpp)
target_include_directories(weber_test_main PUBLIC .)
target_link_libraries(weber_test_main PUBLIC Catch2::Catch2)
target_compile_definitions(weber_test_main PUBLIC WEBER_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           WEBER_BINARY_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" $<$<BOOL:${WEBER_SANITIZE}>:WEBER_SANITIZED>)
weber_configure(weber_test_main COLD)

add_custom_target(tests)

# A small program spends most of its build on these two headers, so all share one compiled copy.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(weber_test_headers OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_link_libraries(weber_test_headers PRIVATE weber::core Catch2::Catch2)
target_precompile_headers(weber_test_headers PRIVATE <armadillo> catch.hpp)
weber_configure(weber_test_headers COLD)

function(weber_configure_small_program target)
  weber_configure(${target} COLD)
  target_link_libraries(${target} PRIVATE Catch2::Catch2)
  target_compile_options(${target} PRIVATE -fPIC)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE OFF)  # It would override that with -fPIE.
  target_precompile_headers(${target} REUSE_FROM weber_test_headers)
endfunction()

# Tests that take long start first. `make check` and `make sanitize` leave them out.
function(weber_mark_slow)
  set_tests_properties(${ARGN} PROPERTIES LABELS slow COST 100)
endfunction()

# The executable test-NAME, from this folder's *_test.cpp, linked to the libraries that follow the name.
# With COMPUTES, its own code is optimized.
# Each file is a test of its own, so that they run side by side. Its cases with the tag [.slow] are another.
function(weber_add_tests name)
  cmake_parse_arguments(ARG "COMPUTES" "" "" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(test-${name} EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(test-${name} PRIVATE weber_test_main ${ARG_UNPARSED_ARGUMENTS})
  set_target_properties(test-${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  weber_compile_as_one(test-${name})
  if(ARG_COMPUTES)
    weber_configure(test-${name})
  else()
    weber_configure_small_program(test-${name})
  endif()
  add_dependencies(tests test-${name})

  foreach(source ${sources})
    cmake_path(GET source STEM stem)
    string(REGEX REPLACE "(.*)_test" "${name}/\\1" test ${stem})
    add_test(NAME ${test} COMMAND test-${name} --filenames-as-tags "[#${stem}]~[.]")
    set_tests_properties(${test} PROPERTIES FAIL_REGULAR_EXPRESSION "No tests ran")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
    file(STRINGS ${source} slow_cases REGEX "\\[\\.slow\\]")
    if(slow_cases)
      add_test(NAME ${test}-slow COMMAND test-${name} --filenames-as-tags "[#${stem}][.]")
      set_tests_properties(${test}-slow PROPERTIES FAIL_REGULAR_EXPRESSION "No tests ran")
      weber_mark_slow(${test}-slow)
    endif()
  endforeach()
endfunction()

file(GLOB suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
foreach(suite ${suites})
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
