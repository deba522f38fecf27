# The settings that all of the project's targets share.

# Warnings, language level and sanitizers. Optimizing takes most of a build's time, so only HOT code gets all of it.
# The rest builds at -O1, or at -O0 where it is COLD. The sanitizers lower each by a step.
function(weber_configure target)
  cmake_parse_arguments(ARG "HOT;COLD" "" "" ${ARGN})
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  # Left to itself, a compiler fuses a product and a sum on some processors and not on others.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -fno-math-errno -ffp-contract=off
                         -fno-semantic-interposition $<$<BOOL:${WEBER_WERROR}>:-Werror>)
  if(ARG_HOT AND NOT WEBER_SANITIZE)
    # An outside project that sets no build type still expects a fast solver.
    target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O3>)
  elseif(ARG_COLD OR (WEBER_SANITIZE AND NOT ARG_HOT))
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O0>)
  else()
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
  if(WEBER_SANITIZE)
    # With sanitizers on, GCC 12 warns falsely from inside <regex>.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>
                           -fsanitize=address,undefined -fno-sanitize-recover=all -g1 -D_GLIBCXX_ASSERTIONS)
    # The same checks in less code. A failed one gives a stack trace in place of a message.
    if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
      target_compile_options(${target} PRIVATE -fsanitize-trap=undefined -fno-sanitize-trap=vptr
                             -fsanitize-ignorelist=${PROJECT_SOURCE_DIR}/cmake/sanitizer-ignorelist.txt)
      if(NOT ARG_HOT)
        target_compile_options(${target} PRIVATE -fsanitize-address-outline-instrumentation)
      endif()
    endif()
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# Compiles a target's sources as one, which reads the libraries' headers only once.
function(weber_compile_as_one target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# The library weber::NAME, from this folder's src/ and include/.
function(weber_add_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(weber_${name} STATIC ${sources})
  add_library(weber::${name} ALIAS weber_${name})
  set_target_properties(weber_${name} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(weber_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE src)
  weber_configure(weber_${name} ${ARGN})
endfunction()
