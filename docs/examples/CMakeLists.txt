pkg_check_modules(DENSE REQUIRED IMPORTED_TARGET lapacke gsl)

add_executable(ring_solver ring_solver.c)
target_link_libraries(ring_solver PRIVATE PkgConfig::JANSSON PkgConfig::DENSE m)

add_executable(torque library/torque.c)
target_link_libraries(torque PRIVATE cutfem)
