weber_add_tests(planning weber::planning)
set_target_properties(test-planning PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 DISABLE_PRECOMPILE_HEADERS ON)
