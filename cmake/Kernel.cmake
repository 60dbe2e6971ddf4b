# The engine's kernel is compiled once for any processor and, on x86-64 Linux, again for AVX2 and for
# AVX-512. src/engine/engine.cpp chooses among them when it runs.
#
# All copies instantiate the same inline functions, and a linker would keep any one, so wide code could
# leak into the rest of the program. Each wide copy is therefore linked into one object first, and all
# its symbols but the entry point are made local.

include(CheckCXXCompilerFlag)

function(shoal_add_kernel name lanes)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/engine/kernel/*.cpp)
  add_library(shoal_kernel_${name} OBJECT ${sources})
  target_link_libraries(shoal_kernel_${name} PRIVATE shoal_internal)
  shoal_unite_by_folder(shoal_kernel_${name})
  target_compile_definitions(shoal_kernel_${name} PRIVATE SHOAL_KERNEL_NAME=shoal_integrate_${name}
                                                          SHOAL_KERNEL_LANES=${lanes})
  target_compile_options(shoal_kernel_${name} PRIVATE -fno-math-errno $<$<CONFIG:Release>:-O3>
                                                      ${ARGN})
  # These checks keep each of Eigen's temporaries in memory, which makes the kernel a hundred times
  # slower. Its reads and writes of the state are still checked without them.
  if(CMAKE_BUILD_TYPE STREQUAL "Sanitize")
    target_compile_options(
      shoal_kernel_${name} PRIVATE -O2 -fno-sanitize-address-use-after-scope
                                   -fno-sanitize=null,alignment,object-size,pointer-overflow)
  endif()
  # A project that fetches Shoal may have no build type, and the kernel is useless unoptimised.
  if(NOT CMAKE_BUILD_TYPE OR CMAKE_BUILD_TYPE STREQUAL "Quick")
    target_compile_options(shoal_kernel_${name} PRIVATE -O2 -DNDEBUG)
  endif()
  set_target_properties(shoal_kernel_${name} PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
endfunction()

function(shoal_add_wide_kernel library name lanes)
  shoal_add_kernel(${name} ${lanes} -fno-lto ${ARGN})
  set(kernel shoal_kernel_${name})
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(${kernel} PRIVATE -fno-gnu-unique)
    # Left to itself, GCC copies a vector in pieces, and that stalls the load that follows.
    math(EXPR bits "64 * ${lanes}")
    check_cxx_compiler_flag(-mmove-max=256 SHOAL_HAS_MOVE_MAX)
    if(SHOAL_HAS_MOVE_MAX)
      target_compile_options(${kernel} PRIVATE -mmove-max=${bits} -mstore-max=${bits})
    else()
      target_compile_options(${kernel} PRIVATE -mtune=icelake-server -mprefer-vector-width=${bits})
    endif()
  endif()
  set_target_properties(${kernel} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  # Not the compiler's own choice of tools: LLVM's linker cannot dissolve section groups.
  find_program(SHOAL_GNU_LD NAMES ld.bfd ld REQUIRED)
  find_program(SHOAL_GNU_OBJCOPY objcopy REQUIRED)
  set(sealed ${PROJECT_BINARY_DIR}/kernel_${name}.o)
  add_custom_command(
    OUTPUT ${sealed}
    COMMAND ${SHOAL_GNU_LD} -r --force-group-allocation -o ${sealed} $<TARGET_OBJECTS:${kernel}>
    COMMAND ${SHOAL_GNU_OBJCOPY} --keep-global-symbol=shoal_integrate_${name} ${sealed}
    DEPENDS ${kernel} $<TARGET_OBJECTS:${kernel}>
    COMMENT "Sealing the ${name} kernel"
    COMMAND_EXPAND_LISTS VERBATIM)
  target_sources(${library} PRIVATE ${sealed})
  string(TOUPPER SHOAL_${name}_KERNEL is_built)
  target_compile_definitions(${library} PRIVATE ${is_built})
endfunction()

function(shoal_add_kernels library)
  shoal_add_kernel(portable 4)
  target_sources(${library} PRIVATE $<TARGET_OBJECTS:shoal_kernel_portable>)
  if(NOT SHOAL_AVX2 OR NOT CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64" OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
  endif()
  shoal_add_wide_kernel(${library} avx2 4 -mavx2 -mfma)
  if(NOT SHOAL_AVX512)
    return()
  endif()
  # With AVX-512, Eigen would only approximate square roots. GCC 12 takes the undefined vectors in its
  # own intrinsics for faults.
  shoal_add_wide_kernel(
    ${library} avx512 8 -mavx512f -mavx512dq -mavx512vl -mfma -mprefer-vector-width=512
    -DEIGEN_FAST_MATH=0 -Wno-uninitialized $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endfunction()
