# Builds and runs each release's programs, unchanged, against today's code. They come from git's history.
if(WEBER_SANITIZE)
  return()  # These test the interfaces. Today's own tests run the same code under the sanitizers.
endif()

function(add_released_program name)
  cmake_parse_arguments(ARG "" "" "LINK" ${ARGN})
  # A program that a later release left as it was is built once.
  list(GET ARG_UNPARSED_ARGUMENTS 0 source)
  file(SHA256 ${source} sum)
  get_directory_property(built BUILT)
  if(sum IN_LIST built)
    return()
  endif()
  set_property(DIRECTORY APPEND PROPERTY BUILT ${sum})

  set(program released-${release}-${name})
  add_executable(${program} EXCLUDE_FROM_ALL ${ARG_UNPARSED_ARGUMENTS})
  target_link_libraries(${program} PRIVATE ${ARG_LINK})
  weber_configure_small_program(${program})
  target_compile_options(${program} PRIVATE -w)
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}
                        EXPORT_COMPILE_COMMANDS OFF)
  weber_compile_as_one(${program})
  add_dependencies(tests ${program})
  add_test(NAME ${program} COMMAND ${program} WORKING_DIRECTORY ${old})
endfunction()

# TESTS are the release's own tests of the names that planning/ defines. PAGES are those of its docs whose commands
# and Python programs are run.
function(add_release release)
  cmake_parse_arguments(ARG "" "" "TESTS;PAGES" ${ARGN})
  set(old ${CMAKE_CURRENT_BINARY_DIR}/${release})
  if(NOT EXISTS ${old})
    execute_process(COMMAND git archive --output ${old}.tar ${release} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                    RESULT_VARIABLE failed ERROR_QUIET)
    if(failed)
      add_test(NAME released-${release} COMMAND ${CMAKE_COMMAND} -E echo "SKIPPED: this copy lacks commit ${release}")
      set_tests_properties(released-${release} PROPERTIES SKIP_REGULAR_EXPRESSION SKIPPED)
      return()
    endif()
    file(ARCHIVE_EXTRACT INPUT ${old}.tar DESTINATION ${old})
  endif()

  add_released_program(outside ${old}/tests/package/outside/main.cpp LINK weber::core)
  add_released_program(custom-method ${old}/examples/custom_method.cpp LINK weber::experiments)
  execute_process(COMMAND /usr/bin/python3 ${old}/tests/docs/pages.py extract ${old}/docs/api.md ${old} OUTPUT_QUIET)
  add_released_program(api ${old}/docs-api-1.cpp LINK weber::experiments weber::plots)

  # Every public header, at its old path.
  file(GLOB_RECURSE headers ${old}/*.hpp)
  list(FILTER headers INCLUDE REGEX "/include/weber/")
  list(TRANSFORM headers REPLACE ".*/include/(weber/.*)" "#include <\\1>\n")
  string(JOIN "" includes ${headers})
  file(CONFIGURE OUTPUT ${old}/headers.cpp CONTENT "${includes}")
  list(TRANSFORM ARG_TESTS PREPEND ${old}/tests/)
  add_released_program(headers ${old}/headers.cpp ${ARG_TESTS} LINK weber_test_main weber::experiments weber::plots)

  foreach(page ${ARG_PAGES})
    add_test(NAME released-${release}-${page} COMMAND /usr/bin/python3 ${old}/tests/docs/pages.py run
                                                      ${old}/docs/${page}.md ${old} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
  endforeach()
endfunction()

add_release(8a0c406 TESTS experiments/problem_file_test.cpp)
add_release(b5feac3 TESTS planning/answer_test.cpp planning/problem_file_test.cpp
            PAGES file-formats own-methods planning proofs result-format solving)

add_test(NAME released-certificates COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/certificates_test.py)
set_property(TEST released-certificates PROPERTY ENVIRONMENT WEBER=$<TARGET_FILE:weber>
             PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli)
add_dependencies(tests weber)
