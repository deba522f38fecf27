add_test(NAME requirements COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/requirements_test.py)
