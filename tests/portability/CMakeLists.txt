# A small program of its own, so that scripts/try-arm can build it quickly.
find_package(hwy REQUIRED)

weber_add_tests(portability weber::core hwy::hwy)
target_include_directories(test-portability PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
target_compile_definitions(test-portability PRIVATE ${WEBER_HIGHWAY_TARGETS})
