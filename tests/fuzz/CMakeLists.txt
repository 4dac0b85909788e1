add_executable(fuzz main.cpp mainframe_seeds.cpp targets.cpp)
target_compile_definitions(fuzz PRIVATE S370_ROOT="${PROJECT_SOURCE_DIR}")
target_link_libraries(fuzz PRIVATE s370::cli)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)

# Each target replays its seeds, which are the project's own programs, and what fuzzing has found.
foreach(target source deck load-module xmit debug-info job expect debugger guest)
  add_test(NAME fuzz.${target} COMMAND ${PROJECT_SOURCE_DIR}/scripts/fuzz ${target} -runs=0)
  set_tests_properties(fuzz.${target} PROPERTIES ENVIRONMENT S370_FUZZER=$<TARGET_FILE:fuzz>)
endforeach()
