# The engine's kernel is compiled once for any processor and, on x86-64 Linux, again for AVX2.
# src/engine/engine.cpp chooses between them when it runs.
#
# Both copies instantiate the same inline functions, and a linker would keep either one, so AVX2 code
# could leak into the rest of the program. The AVX2 copy is therefore linked into one object first,
# and all its symbols but the entry point are made local.

function(shoal_add_kernel name)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/engine/kernel/*.cpp)
  add_library(shoal_kernel_${name} OBJECT ${sources})
  target_link_libraries(shoal_kernel_${name} PRIVATE shoal_internal)
  shoal_unite_by_folder(shoal_kernel_${name})
  target_compile_definitions(shoal_kernel_${name} PRIVATE SHOAL_KERNEL_NAME=shoal_integrate_${name})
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
  if(NOT CMAKE_BUILD_TYPE)
    target_compile_options(shoal_kernel_${name} PRIVATE -O2 -DNDEBUG)
  endif()
  set_target_properties(shoal_kernel_${name} PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
endfunction()

function(shoal_add_kernels library)
  shoal_add_kernel(portable)
  target_sources(${library} PRIVATE $<TARGET_OBJECTS:shoal_kernel_portable>)
  if(NOT CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64" OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
  endif()

  shoal_add_kernel(avx2 -mavx2 -mfma -fno-lto)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # Left to itself, GCC copies a vector in two halves, and that stalls the load that follows.
    target_compile_options(shoal_kernel_avx2 PRIVATE -fno-gnu-unique -mmove-max=256 -mstore-max=256)
  endif()
  set_target_properties(shoal_kernel_avx2 PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  # Not the compiler's own choice of tools: LLVM's linker cannot dissolve section groups.
  find_program(SHOAL_GNU_LD NAMES ld.bfd ld REQUIRED)
  find_program(SHOAL_GNU_OBJCOPY objcopy REQUIRED)
  set(sealed ${PROJECT_BINARY_DIR}/kernel_avx2.o)
  add_custom_command(
    OUTPUT ${sealed}
    COMMAND ${SHOAL_GNU_LD} -r --force-group-allocation -o ${sealed}
            $<TARGET_OBJECTS:shoal_kernel_avx2>
    COMMAND ${SHOAL_GNU_OBJCOPY} --keep-global-symbol=shoal_integrate_avx2 ${sealed}
    DEPENDS shoal_kernel_avx2 $<TARGET_OBJECTS:shoal_kernel_avx2>
    COMMENT "Sealing the AVX2 kernel"
    COMMAND_EXPAND_LISTS VERBATIM)
  target_sources(${library} PRIVATE ${sealed})
  target_compile_definitions(${library} PRIVATE SHOAL_AVX2_KERNEL)
endfunction()
