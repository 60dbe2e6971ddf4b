# The compiler reads every file and makes no code, which takes half the time.
add_compile_options(-fsyntax-only)
