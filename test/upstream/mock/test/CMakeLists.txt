add_executable(unit unit/UnitTestPCH.h)
set_target_properties(unit PROPERTIES LINKER_LANGUAGE CXX)

add_test(unittests unit)
