pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)

add_library(test_main STATIC main.c)
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_main PUBLIC PkgConfig::CHECK m)

# One program a suite: add_unit_test(NAME SOURCE LIBRARY...). SOURCE defines test_suite().
function(add_unit_test name source)
  add_executable(test_${name} ${source})
  target_link_libraries(test_${name} PRIVATE test_main ${ARGN})
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES LABELS unit)
endfunction()

foreach(part solver verification verdict reports end_to_end)
  add_subdirectory(${part})
endforeach()
