if(S370_TRANSLATOR AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  find_package(asmjit CONFIG QUIET)
endif()

# AsmJit has no version numbers and changes its interface freely, so the one that is found is tried:
# again whenever it is replaced.
if(asmjit_FOUND)
  file(TIMESTAMP ${asmjit_CONFIG} installed)
  if(NOT S370_ASMJIT_TRIED STREQUAL "${asmjit_CONFIG} ${installed}")
    try_compile(S370_ASMJIT_FITS ${CMAKE_CURRENT_BINARY_DIR}/asmjit_probe
                SOURCES ${CMAKE_CURRENT_SOURCE_DIR}/translator/asmjit_probe.cc
                CMAKE_FLAGS -DINCLUDE_DIRECTORIES=${PROJECT_SOURCE_DIR}
                LINK_LIBRARIES asmjit::asmjit)
    set(S370_ASMJIT_TRIED "${asmjit_CONFIG} ${installed}" CACHE INTERNAL "")
  endif()
  if(NOT S370_ASMJIT_FITS)
    message(STATUS "The AsmJit in ${asmjit_DIR} lacks the interface that the translator uses")
    set(asmjit_FOUND OFF)
  endif()
endif()

if(asmjit_FOUND)
  set(S370_HAS_TRANSLATOR ON PARENT_SCOPE)
  s370_library(emulator)
  target_compile_definitions(s370_emulator PRIVATE S370_HAS_TRANSLATOR)
  target_link_libraries(s370_emulator PRIVATE asmjit::asmjit)
else()
  message(STATUS "Building without the translator: programs will be interpreted")
  s370_library(emulator EXCLUDE "/emulator/translator/")
endif()
target_link_libraries(s370_emulator PUBLIC s370::common PRIVATE SQLite::SQLite3)
s370_embed(s370_emulator abend_explanations abends/*.txt)
