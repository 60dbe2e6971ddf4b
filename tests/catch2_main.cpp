// Catch2 version 2 needs this. Version 3 has a main of its own.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
