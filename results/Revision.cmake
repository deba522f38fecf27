# Writes OUTPUT, a C file with the commit of the checkout at ROOT and a checksum of the solver's sources.
set(commit unknown)
set(dirty unknown)
if(EXISTS ${ROOT}/.git)
  execute_process(COMMAND git rev-parse HEAD WORKING_DIRECTORY ${ROOT} RESULT_VARIABLE failed
                  OUTPUT_VARIABLE head OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT failed)
    execute_process(COMMAND git --no-optional-locks status --porcelain WORKING_DIRECTORY ${ROOT}
                    OUTPUT_VARIABLE changes ERROR_QUIET)
    set(commit ${head})
    set(dirty true)
    if(changes STREQUAL "")
      set(dirty false)
    endif()
  endif()
endif()

file(GLOB_RECURSE sources ${ROOT}/core/*.cpp ${ROOT}/core/*.hpp ${ROOT}/core/*.inc)
foreach(source ${sources})
  file(SHA256 ${source} sum)
  string(APPEND sums ${sum})
endforeach()
string(SHA256 solver "${sums}")

# This leaves an unchanged file alone, so that nothing is rebuilt.
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT [[
const char* const weber_commit = "@commit@";
const char* const weber_dirty = "@dirty@";
const char* const weber_solver_checksum = "@solver@";
]])
