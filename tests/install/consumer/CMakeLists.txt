cmake_minimum_required(VERSION 3.16)
project(consumer C Fortran)
find_package(PkgConfig REQUIRED)

pkg_check_modules(AXIBIE REQUIRED IMPORTED_TARGET axibie)
add_executable(sphere_c sphere.c)
target_link_libraries(sphere_c PkgConfig::AXIBIE m)

pkg_check_modules(AXIBIE_FORTRAN REQUIRED IMPORTED_TARGET axibie-fortran)
add_executable(sphere_fortran sphere.f90)
target_link_libraries(sphere_fortran PkgConfig::AXIBIE_FORTRAN)
