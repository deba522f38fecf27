weber_add_tests(planning weber::planning)
