weber_add_tests(experiments weber::experiments)

# Each *_test.py here drives the built programs, and reads their files with h5py.
get_target_property(mpiexec weber_experiments WEBER_MPIEXEC)
file(GLOB scripts CONFIGURE_DEPENDS *_test.py)
foreach(script ${scripts})
  cmake_path(GET script STEM name)
  string(REPLACE "_test" "" name ${name})
  add_test(NAME experiments-${name} COMMAND /usr/bin/python3 -B ${script})
  set_property(TEST experiments-${name} PROPERTY ENVIRONMENT WEBER=$<TARGET_FILE:weber>
               PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli MPIEXEC=$<$<BOOL:${mpiexec}>:${mpiexec}>
               SANITIZED=$<BOOL:${WEBER_SANITIZE}>)
endforeach()
# Under the sanitizers, its long case skips.
if(NOT WEBER_SANITIZE)
  weber_mark_slow(experiments-reproduce)
endif()
add_dependencies(tests weber weber-triangle weber-square weber-uci weber-four-circles weber-us-cities weber-eil76
                 custom-method)
