add_test(unittests unit)
