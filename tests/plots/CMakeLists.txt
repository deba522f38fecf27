weber_add_tests(plots weber::plots weber::datasets)
set_target_properties(test-plots PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 DISABLE_PRECOMPILE_HEADERS ON)
