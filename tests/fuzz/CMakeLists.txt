# run.sh builds these with clang and libFuzzer. Compiling them with the tests keeps them in step with the code.
add_library(fuzz-targets OBJECT EXCLUDE_FROM_ALL targets.cpp)
target_link_libraries(fuzz-targets PRIVATE weber::planning PkgConfig::libzip)
weber_configure(fuzz-targets COLD)
add_dependencies(tests fuzz-targets)
