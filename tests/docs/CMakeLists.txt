# One test for each page, which runs what the page shows. pages.py gives the convention.
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
set(script ${CMAKE_CURRENT_SOURCE_DIR}/pages.py)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages} ${script})

foreach(page ${pages})
  cmake_path(GET page STEM name)
  add_test(NAME docs-${name} COMMAND /usr/bin/python3 ${script} run ${page} ${CMAKE_CURRENT_BINARY_DIR}
                                     ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
  # Without Python this finds no programs, and the test above says what is missing.
  execute_process(COMMAND /usr/bin/python3 ${script} extract ${page} ${CMAKE_CURRENT_BINARY_DIR}
                  OUTPUT_VARIABLE programs OUTPUT_STRIP_TRAILING_WHITESPACE)
  foreach(program ${programs})
    add_executable(${program} EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/${program}.cpp)
    target_link_libraries(${program} PRIVATE weber::experiments weber::plots)
    weber_configure_small_program(${program})
    target_compile_options(${program} PRIVATE -Wno-unused -Wno-shadow -Wno-missing-field-initializers)
    set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}
                          EXPORT_COMPILE_COMMANDS OFF)
    add_dependencies(tests ${program})
  endforeach()
endforeach()
add_test(NAME docs-checker COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/pages_test.py)
add_dependencies(tests weber)
