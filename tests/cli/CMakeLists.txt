# Each *_test.py here drives the built programs as a user would.
file(GLOB scripts CONFIGURE_DEPENDS *_test.py)
foreach(script ${scripts})
  cmake_path(GET script STEM name)
  string(REPLACE "_test" "" name ${name})
  add_test(NAME cli-${name} COMMAND /usr/bin/python3 -B ${script})
  set_property(TEST cli-${name} PROPERTY ENVIRONMENT WEBER=$<TARGET_FILE:weber> SANITIZED=$<BOOL:${WEBER_SANITIZE}>)
endforeach()
add_dependencies(tests weber)
