# Lets a build for another system use packages that were built for this one. Its files are compiled,
# and linking is left out.
list(APPEND CMAKE_FIND_LIBRARY_SUFFIXES .so)
set(CMAKE_IMPORT_LIBRARY_SUFFIX "")
set(CMAKE_CXX_LINKER_LAUNCHER true)
