# Stops at once, and with one message, on a system that cannot build weber.

if(WEBER_BUILD_TOOLS AND NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  message(FATAL_ERROR "weber runs on Linux, and on Windows through WSL. It does not run on ${CMAKE_SYSTEM_NAME}.")
endif()

set(weber_lacks "")

macro(weber_require package version)
  find_package(${package} QUIET)
  if(NOT ${package}_FOUND)
    string(APPEND weber_lacks "  ${package} ${version} or later: not found\n")
  elseif(${package}_VERSION AND ${package}_VERSION VERSION_LESS ${version})
    string(APPEND weber_lacks "  ${package} ${version} or later: found ${${package}_VERSION}\n")
  endif()
endmacro()

# Older libraries of GCC cannot read a double with std::from_chars.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 11)
  string(APPEND weber_lacks "  GCC 11 or later: found ${CMAKE_CXX_COMPILER_VERSION}\n")
endif()
weber_require(fmt 8)
weber_require(hwy 1.0)
if(WEBER_BUILD_TOOLS)
  weber_require(tomlplusplus 3.0)
endif()

if(weber_lacks)
  message(FATAL_ERROR
    "weber needs\n${weber_lacks}"
    "Debian 12 and later have these, as do Ubuntu 24.04 and later; there `make` installs them. Ubuntu 22.04 "
    "lacks toml++, and its Highway (hwy) is too old. On such a system, install them yourself and give their "
    "folder as -DCMAKE_PREFIX_PATH.")
endif()
