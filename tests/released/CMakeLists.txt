# Builds and runs programs of a release, unchanged, against today's libraries. They come from git's history.
set(release 8a0c406)
set(old ${CMAKE_CURRENT_BINARY_DIR}/${release})

if(NOT EXISTS ${old})
  execute_process(COMMAND git archive --output ${old}.tar ${release} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                  RESULT_VARIABLE failed ERROR_QUIET)
  if(failed)
    add_test(NAME released COMMAND ${CMAKE_COMMAND} -E echo "SKIPPED: this copy lacks commit ${release}")
    set_tests_properties(released PROPERTIES SKIP_REGULAR_EXPRESSION SKIPPED)
    return()
  endif()
  file(ARCHIVE_EXTRACT INPUT ${old}.tar DESTINATION ${old})
endif()

function(add_released_program name)
  cmake_parse_arguments(ARG "" "" "LINK" ${ARGN})
  add_executable(released-${name} EXCLUDE_FROM_ALL ${ARG_UNPARSED_ARGUMENTS})
  target_link_libraries(released-${name} PRIVATE ${ARG_LINK})
  target_compile_options(released-${name} PRIVATE -O0)
  set_target_properties(released-${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}
                        EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  add_dependencies(tests released-${name})
  add_test(NAME released-${name} COMMAND released-${name})
endfunction()

add_released_program(outside ${old}/tests/package/outside/main.cpp LINK weber::core)
add_released_program(custom-method ${old}/examples/custom_method.cpp LINK weber::experiments)

execute_process(COMMAND /usr/bin/python3 ${old}/tests/docs/pages.py extract ${old}/docs/api.md ${old})
add_released_program(api ${old}/docs-api-1.cpp LINK weber::core)

# Every public header at its old path, with the release's own test of the names that planning/ defines.
file(GLOB_RECURSE headers ${old}/*.hpp)
list(FILTER headers INCLUDE REGEX "/include/weber/")
list(TRANSFORM headers REPLACE ".*/include/(weber/.*)" "#include <\\1>\n")
string(JOIN "" includes ${headers})
file(CONFIGURE OUTPUT headers.cpp CONTENT "${includes}")
add_released_program(headers ${CMAKE_CURRENT_BINARY_DIR}/headers.cpp ${old}/tests/experiments/problem_file_test.cpp
                     LINK weber_test_main weber::core weber::datasets weber::results weber::experiments weber::plots)
