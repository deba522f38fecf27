weber_add_tests(plots weber::plots weber::datasets)
