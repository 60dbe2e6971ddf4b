# Another project's use of Shoal. .ci/package builds it both ways.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(SHOAL_URL)
  include(FetchContent)
  FetchContent_Declare(shoal GIT_REPOSITORY ${SHOAL_URL} GIT_TAG main)
  FetchContent_MakeAvailable(shoal)
else()
  find_package(shoal 1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE shoal::shoal)
