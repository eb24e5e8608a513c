add_library(test_records STATIC fixture.c)
target_include_directories(test_records PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_records PUBLIC cb_verdict PkgConfig::CHECK)

foreach(name checks extrapolation judge rate reference tables validate)
  add_unit_test(verdict_${name} test_${name}.c test_records)
endforeach()
pkg_check_modules(GSL_RANDOM REQUIRED IMPORTED_TARGET gsl)
target_link_libraries(test_verdict_rate PRIVATE PkgConfig::GSL_RANDOM)
