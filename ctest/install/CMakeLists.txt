cmake_minimum_required(VERSION 3.13)
project(consumer C CXX)

find_package(ucl REQUIRED)
# A project and one of its parts may both ask.
find_package(ucl 0.9 REQUIRED)
find_package(ucl 0.10.0 EXACT REQUIRED)

find_package(ucl 0.11 QUIET)
if(ucl_FOUND)
  message(FATAL_ERROR "version ${ucl_VERSION} is taken for 0.11")
endif()

add_executable(c program.c)
add_executable(c++ program.cc)
target_link_libraries(c PRIVATE ucl::ucl)
target_link_libraries(c++ PRIVATE ucl::ucl)
