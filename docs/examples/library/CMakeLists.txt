# A project of its own, built against an installed libcutfem.
cmake_minimum_required(VERSION 3.16)
project(torque C)
find_package(cutfem 0.2 REQUIRED)
add_executable(torque torque.c)
target_link_libraries(torque PRIVATE cutfem::cutfem)
