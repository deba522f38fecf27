cmake_minimum_required(VERSION 3.22)
project(weber VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Solver and experiment harness for the generalized multi-source Weber problem")

option(WEBER_BUILD_TOOLS "Build the harness and the command line, not only weber::core" ${PROJECT_IS_TOP_LEVEL})
option(WEBER_BUILD_TESTS "Define the tests and the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(WEBER_WERROR "Treat warnings as errors" OFF)
option(WEBER_SANITIZE "Build with ASan and UBSan" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)  # Find Boost by its own package files.
endif()

include(GNUInstallDirs)
include(cmake/Requirements.cmake)
include(cmake/Targets.cmake)

# The programs must build on a machine that lacks what only the tests need.
if(WEBER_BUILD_TESTS)
  find_package(Catch2 QUIET)
  find_library(GLPK_LIBRARY glpk)
  if(NOT (WEBER_BUILD_TOOLS AND Catch2_FOUND AND GLPK_LIBRARY))
    message(STATUS "Leaving out the tests and benchmarks, which need the tools, Catch2 and GLPK")
    set(WEBER_BUILD_TESTS OFF)
  endif()
endif()

add_subdirectory(core)
if(WEBER_BUILD_TOOLS)
  foreach(folder datasets planning results plots experiments cli)
    add_subdirectory(${folder})
  endforeach()
endif()
if(WEBER_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
endif()
