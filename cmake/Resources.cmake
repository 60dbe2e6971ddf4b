# Builds the shipped scenarios, the validation data and the report's parts into the library, so that
# an installed program needs no checkout. The assembler's .incbin reads each file.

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
              PATHS ${SHOAL_VEGA_DIR} NO_DEFAULT_PATH NO_CACHE REQUIRED)
    list(APPEND names vega/vega-${module})
    list(APPEND paths ${SHOAL_VEGA_${module}})
  endforeach()

  set(index 0)
  foreach(name path IN ZIP_LISTS names paths)
    string(APPEND embedded "SHOAL_EMBED(${index}, \"${path}\")\n")
    string(APPEND entries "      Resource{\"${name}\", {shoal_begin_${index}, shoal_end_${index}}},\n")
    math(EXPR index "${index} + 1")
  endforeach()
  set(source ${PROJECT_BINARY_DIR}/resources.cpp)
  configure_file(${PROJECT_SOURCE_DIR}/cmake/resources.cpp.in ${source} @ONLY)
  target_sources(${library} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES OBJECT_DEPENDS "${paths}" COMPILE_OPTIONS -fno-lto)
endfunction()
