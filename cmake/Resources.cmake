# Builds the shipped scenarios, the validation data and the report's parts into the library, so that
# an installed program needs no checkout. WriteResources.cmake turns the files into C++.

set(SHOAL_VEGA_MODULES
    canvas dataflow encode event-selector expression format functions loader parser runtime scale
    scenegraph selections statistics time transforms util view view-transforms)

function(shoal_add_resources library)
  file(
    GLOB_RECURSE names CONFIGURE_DEPENDS
    RELATIVE ${PROJECT_SOURCE_DIR}
    config/*.yaml config/*.csv validation/*.yaml validation/*.csv
    src/*.html src/*.css src/*.js)
  list(TRANSFORM names PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE paths)
  foreach(module IN LISTS SHOAL_VEGA_MODULES)
    # Debian drops the last letter of one module's name.
    string(REGEX REPLACE "s$" "" singular ${module})
    find_file(SHOAL_VEGA_${module} NAMES vega-${module}.min.js vega-${singular}.min.js
              PATHS ${SHOAL_VEGA_DIR} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH NO_CACHE REQUIRED)
    list(APPEND names vega/vega-${module})
    list(APPEND paths ${SHOAL_VEGA_${module}})
  endforeach()

  set(source ${PROJECT_BINARY_DIR}/resources.cpp)
  set(listing ${PROJECT_BINARY_DIR}/resource_list.cmake)
  set(writer ${PROJECT_SOURCE_DIR}/cmake/WriteResources.cmake)
  file(CONFIGURE OUTPUT ${listing} @ONLY CONTENT
       "set(names [[@names@]])\nset(paths [[@paths@]])\nset(version @PROJECT_VERSION@)\n")
  add_custom_command(
    OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} -DLISTING=${listing} -DSOURCE=${source} -P ${writer}
    DEPENDS ${paths} ${listing} ${writer} ${PROJECT_SOURCE_DIR}/cmake/resources.cpp.in
    COMMENT "Writing the built-in files as C++"
    VERBATIM)
  target_sources(${library} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings
                                                   SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
