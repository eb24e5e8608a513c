pkg_check_modules(GSL_FIT REQUIRED IMPORTED_TARGET gsl)
find_library(CSV_LIBRARY csv REQUIRED)

add_library(cb_verdict STATIC
  bound.c cell_error.c check.c check_curve.c check_rate.c check_ratio.c check_rms.c check_spread.c check_table.c
  check_value.c coverage.c drift.c extrapolation.c judge.c known.c label.c levels.c listing.c published.c rate.c records.c reference.c
  selection.c trace.c validate.c validate_display.c validator.c verdict.c)
target_link_libraries(cb_verdict
  PUBLIC cb_support cb_document
  PRIVATE cb_expression PkgConfig::GSL_FIT ${CSV_LIBRARY})
