# cmake --install, and the Debian package that cpack makes of it.
include(CMakePackageConfigHelpers)
set(data ${CMAKE_INSTALL_DATADIR}/cutbench)
set(cmake_files ${CMAKE_INSTALL_LIBDIR}/cmake/cutfem)

install(TARGETS cutbench cutfem)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/solver/include/cutfem TYPE INCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/reference_data DESTINATION ${data})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/verification/studies DESTINATION ${data}/verification)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/benchmarks DESTINATION ${data}
  FILES_MATCHING PATTERN *.yaml PATTERN speed EXCLUDE)
install(PROGRAMS ../nightly ../slurm-array DESTINATION ${data}/scripts)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

configure_file(cutbench.1.in cutbench.1 @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/cutbench.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES cutbench.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
  RENAME cutbench)

# Both descriptions of the library find it from their own place, so an installation can be moved.
file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
find_package(MPI REQUIRED COMPONENTS C)
list(JOIN MPI_C_LIBRARIES " " mpi_libraries)
configure_file(cutfem.pc.in cutfem.pc @ONLY)
configure_file(cutfem-config.cmake.in cutfem-config.cmake @ONLY)
write_basic_package_version_file(cutfem-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/cutfem.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/cutfem-config.cmake
  ${CMAKE_CURRENT_BINARY_DIR}/cutfem-config-version.cmake DESTINATION ${cmake_files})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cutbench developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot, fonts-dejavu-core, openmpi-bin")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS # to build against libcutfem
  "libpetsc-real-dev, libslepc-real-dev, libopenblas-dev, liblapacke-dev, libgsl-dev, pkg-config")
include(CPack)
