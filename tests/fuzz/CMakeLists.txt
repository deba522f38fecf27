# run.sh builds these with clang and libFuzzer. This target lets clang-tidy keep them in step with the code.
add_library(fuzz-targets OBJECT EXCLUDE_FROM_ALL targets.cpp)
target_link_libraries(fuzz-targets PRIVATE weber::planning PkgConfig::libzip)
weber_configure(fuzz-targets COLD)
