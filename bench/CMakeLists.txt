find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(shoal_bench ${sources} ../tests/support/simulated_stock.cpp)
add_dependencies(shoal_bench shoal_program)
target_link_libraries(shoal_bench PRIVATE shoal_explore benchmark::benchmark)
target_compile_definitions(shoal_bench PRIVATE SHOAL_PROGRAM="$<TARGET_FILE:shoal_program>"
                                               SHOAL_SOURCE="${PROJECT_SOURCE_DIR}")

if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  find_library(SHOAL_SLEEF sleef REQUIRED)
  target_link_libraries(shoal_bench PRIVATE ${SHOAL_SLEEF})
endif()
