# pip cannot install system packages, so whatever is missing is told at once, with the command that mends it.

function(weber_stop_for_lack)
  execute_process(COMMAND ${CMAKE_COMMAND} -E env LIST_ONLY=1 bash scripts/install-packages python
                  WORKING_DIRECTORY ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/..
                  OUTPUT_VARIABLE packages OUTPUT_STRIP_TRAILING_WHITESPACE)
  string(REPLACE "\n" " " packages "${packages}")
  list(JOIN ARGN ", " lacking)
  message(FATAL_ERROR "weber cannot be built without ${lacking}. On Debian 12, Ubuntu 24.04 or later, run\n"
                      "  sudo apt-get install ${packages}\n"
                      "and then pip again. Elsewhere, install your system's equivalents.")
endfunction()

# Before project(), which would stop with a message of its own.
function(weber_require_compiler)
  find_program(weber_compiler NAMES c++ g++ clang++ NO_CACHE)
  if(NOT weber_compiler AND NOT CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
    weber_stop_for_lack("a C++ compiler")
  endif()
endfunction()

function(weber_require_for_python)
  set(lacking "")
  foreach(package Armadillo Boost fmt hwy nlohmann_json Qhull tomlplusplus)
    find_package(${package} QUIET)
    if(NOT ${package}_FOUND)
      list(APPEND lacking ${package})
    endif()
  endforeach()
  find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
  if(NOT Python_Development.Module_FOUND)
    list(APPEND lacking "Python's headers")
  endif()
  include(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/Embed.cmake)
  weber_find_leaflet()
  if(NOT LEAFLET_DIR)
    list(APPEND lacking Leaflet)
  endif()
  if(lacking)
    weber_stop_for_lack(${lacking})
  endif()
endfunction()
