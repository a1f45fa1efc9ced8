cmake_minimum_required(VERSION 3.13)
project(consumer C CXX)

find_package(ucl REQUIRED)
# A project and one of its parts may both ask.
find_package(ucl REQUIRED)

add_executable(c program.c)
add_executable(c++ program.cc)
target_link_libraries(c PRIVATE ucl::ucl)
target_link_libraries(c++ PRIVATE ucl::ucl)
