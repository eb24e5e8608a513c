foreach(name figures report table)
  add_unit_test(reports_${name} test_${name}.c cb_reports test_records)
endforeach()
