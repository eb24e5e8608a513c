# Each test_NAME.sh drives the built program as a user would.
foreach(name 3d audit bad_input bodies breakage browser catalogue compare doubts figures gmsh include install
    language layers meshes network nightly other_codes outside petsc_options ranks reproduce rivals run
    shipped time tolerance tutorial two_phase verdicts)
  add_test(NAME end_to_end_${name}
    COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.sh $<TARGET_FILE:cutbench>)
  set_tests_properties(end_to_end_${name} PROPERTIES LABELS end_to_end TIMEOUT 600)
endforeach()
# Processes that wait for each other crawl if another test takes their cores.
set_tests_properties(end_to_end_ranks PROPERTIES RUN_SERIAL TRUE)
