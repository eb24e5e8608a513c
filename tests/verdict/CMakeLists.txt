add_library(test_records STATIC fixture.c)
target_include_directories(test_records PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_records PUBLIC cb_verdict PkgConfig::CHECK)

foreach(name checks extrapolation judge reference validate)
  add_unit_test(verdict_${name} test_${name}.c test_records)
endforeach()
