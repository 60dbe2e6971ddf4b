# The compiler reads every file and makes no code, which takes half the time. The kernels, which are
# the object libraries, are still compiled, so that their sealing is checked too.
add_compile_options($<$<NOT:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,OBJECT_LIBRARY>>:-fsyntax-only>)
set(CMAKE_CXX_CREATE_STATIC_LIBRARY true)
