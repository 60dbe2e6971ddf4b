# All of these come from the system's packages, which scripts/packages.txt lists.
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(CLI11 REQUIRED)
# Eigen 5 answers no request for 3.4, so the version is checked apart.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Shoal needs Eigen 3.4 or later, and found ${Eigen3_VERSION}.")
endif()
find_package(fmt 8.1 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(TBB 2021 REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(Iconv REQUIRED)
find_package(Threads REQUIRED)
find_path(SHOAL_FAST_FLOAT_DIR fast_float/fast_float.h REQUIRED DOC "The folder above fast_float's")
find_path(SHOAL_XXHASH_DIR xxhash.h REQUIRED DOC "The folder of xxHash's header")

# libzip's own CMake package also asks for its command-line tools.
find_library(SHOAL_LIBZIP zip REQUIRED)
find_library(SHOAL_PUGIXML pugixml REQUIRED)

# The target gained its namespace in yaml-cpp 0.8.
if(TARGET yaml-cpp::yaml-cpp)
  set(SHOAL_YAML_CPP yaml-cpp::yaml-cpp)
else()
  set(SHOAL_YAML_CPP yaml-cpp)
endif()

find_path(
  SHOAL_VEGA_DIR vega-view.min.js
  HINTS ENV SHOAL_VEGA_DIR
  PATHS /usr/share/javascript/vega /usr/local/share/javascript/vega ${PROJECT_SOURCE_DIR}/.cache/vega
  NO_CMAKE_FIND_ROOT_PATH
  DOC "The folder of Vega 5's modules, which the report embeds")
if(NOT SHOAL_VEGA_DIR)
  message(FATAL_ERROR "Vega 5's modules were not found. Install libjs-vega, or run Shoal's "
                      "scripts/fetch-vega FOLDER and set the environment variable SHOAL_VEGA_DIR to it.")
endif()
