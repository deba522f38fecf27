weber_add_tests(experiments weber::experiments)
