cmake_minimum_required(VERSION 3.20)
project(s370 VERSION 1.1.0 DESCRIPTION "System/370 assembler, emulator and debugger" LANGUAGES CXX)

option(S370_TESTS "Build the tests" ON)
option(S370_TRANSLATOR "Build the x86-64 translator where an AsmJit that fits is installed" ON)
option(S370_WERROR "Treat compiler warnings as errors" OFF)
option(S370_SANITIZE "Build with ASan and UBSan; with clang, build the fuzzers too" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 24 CACHE STRING "Source files compiled together in a unity build")
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers
                    $<$<BOOL:${S370_WERROR}>:-Werror>)
# g++ 12 warns of overlapping copies inside std::string where there are none.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(S370_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      $<$<CXX_COMPILER_ID:Clang>:-fsanitize=fuzzer-no-link>)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
include(cmake/Components.cmake)

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(SQLite3 3.36 REQUIRED)

add_subdirectory(common)
add_subdirectory(assembler)
add_subdirectory(emulator)
add_subdirectory(driver)
add_subdirectory(frontends)
include(cmake/Install.cmake)

if(S370_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
