# A script: writes the files that LISTING names into SOURCE, as string literals.
cmake_minimum_required(VERSION 3.22)
include(${LISTING})

foreach(name path IN ZIP_LISTS names paths)
  file(READ ${path} digits HEX)
  file(SIZE ${path} size)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${digits}")
  string(APPEND entries "      Resource{\"${name}\", {\"${bytes}\", ${size}}},\n")
endforeach()
configure_file(${CMAKE_CURRENT_LIST_DIR}/resources.cpp.in ${SOURCE} @ONLY)
file(TOUCH ${SOURCE})
