# R runs this, and CMake does the rest. CMAKE_BUILD_PARALLEL_LEVEL sets how many files compile at once.
all:
	cmake -S ../tools -B build --log-level=WARNING -DR_HOME="$(R_HOME)" -DR_INCLUDE_DIR="$(R_INCLUDE_DIR)"
	MAKEFLAGS= cmake --build build --parallel "$${CMAKE_BUILD_PARALLEL_LEVEL:-2}"
	rm -rf build

clean:
	rm -rf build shoal.so
