weber_add_tests(results weber::results)
