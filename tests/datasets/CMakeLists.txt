weber_add_tests(datasets weber::datasets)
add_test(NAME download COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/download_test.py)
