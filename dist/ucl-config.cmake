# find_package(ucl) gives the target ucl::ucl.
#
# This file is installed unchanged as PREFIX/share/ucl/ucl-config.cmake. If the
# library is not in a usual folder of that prefix, set CMAKE_LIBRARY_PATH.

get_filename_component(_ucl_prefix "${CMAKE_CURRENT_LIST_DIR}/../.." REALPATH)

# Our own prefix first: an unrelated compression library is called libucl too.
find_library(ucl_LIBRARY ucl
  PATHS "${_ucl_prefix}"
  PATH_SUFFIXES "lib/${CMAKE_LIBRARY_ARCHITECTURE}" lib64 lib
  NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
find_library(ucl_LIBRARY ucl)
mark_as_advanced(ucl_LIBRARY)

if(NOT ucl_LIBRARY)
  set(ucl_FOUND FALSE)
  set(ucl_NOT_FOUND_MESSAGE "libucl is not under ${_ucl_prefix}: set CMAKE_LIBRARY_PATH")
elseif(NOT TARGET ucl::ucl)
  add_library(ucl::ucl UNKNOWN IMPORTED)
  set_target_properties(ucl::ucl PROPERTIES
    IMPORTED_LOCATION "${ucl_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${_ucl_prefix}/include")
endif()

unset(_ucl_prefix)
