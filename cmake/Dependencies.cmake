# All of these come from the system's packages, which scripts/packages.txt lists.
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(CLI11 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(TBB 2021 REQUIRED)
find_package(yaml-cpp REQUIRED)
find_path(SHOAL_XXHASH_DIR xxhash.h REQUIRED DOC "The folder of xxHash's header")

# libzip's own CMake package also asks for its command-line tools.
find_library(SHOAL_LIBZIP zip REQUIRED)
find_library(SHOAL_PUGIXML pugixml REQUIRED)

# Debian's cpp-httplib has no CMake package.
find_package(httplib QUIET CONFIG)
if(httplib_FOUND)
  set(SHOAL_HTTPLIB httplib::httplib)
else()
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
  set(SHOAL_HTTPLIB PkgConfig::httplib)
endif()

# The target gained its namespace in yaml-cpp 0.8.
if(TARGET yaml-cpp::yaml-cpp)
  set(SHOAL_YAML_CPP yaml-cpp::yaml-cpp)
else()
  set(SHOAL_YAML_CPP yaml-cpp)
endif()

find_path(
  SHOAL_VEGA_DIR vega-view.min.js
  PATHS /usr/share/javascript/vega /usr/local/share/javascript/vega
  DOC "The folder of Vega 5's modules, which the report embeds"
  REQUIRED)
