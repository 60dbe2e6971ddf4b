# Gives a package in bindings/ the target shoal::shoal. It is built from the sources that the package
# carries, unless the environment variable SHOAL_PREFIX names a folder where this version is installed.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
if(DEFINED ENV{SHOAL_PREFIX})
  find_package(shoal ${PROJECT_VERSION} EXACT REQUIRED PATHS $ENV{SHOAL_PREFIX} NO_DEFAULT_PATH)
else()
  set(SHOAL_PROGRAM OFF CACHE BOOL "")
  add_subdirectory(${CMAKE_CURRENT_LIST_DIR}/.. core)
endif()
