# What `cmake --install` and CPack deliver.
include(CMakePackageConfigHelpers)

set(manual ${PROJECT_BINARY_DIR}/s370.1)
add_custom_command(OUTPUT ${manual}
  COMMAND ${CMAKE_COMMAND} -DS370=$<TARGET_FILE:s370> -DVERSION=${PROJECT_VERSION}
          -DOUTPUT=${manual} -P ${PROJECT_SOURCE_DIR}/packaging/ManPage.cmake
  DEPENDS s370 packaging/ManPage.cmake packaging/s370.1.in
  VERBATIM)
add_custom_target(manual ALL DEPENDS ${manual})

install(TARGETS s370)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash RENAME s370
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs samples TYPE DOC)
install(DIRECTORY frontends/vscode DESTINATION ${CMAKE_INSTALL_DOCDIR}/editors
        USE_SOURCE_PERMISSIONS PATTERN node_modules EXCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/s370)
install(TARGETS s370_common s370_assembler s370_emulator s370_driver EXPORT libraries)
install(DIRECTORY common assembler emulator driver DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/s370
        FILES_MATCHING PATTERN *.hpp PATTERN *.inc PATTERN maclib EXCLUDE)
install(EXPORT libraries NAMESPACE s370:: FILE s370Targets.cmake DESTINATION ${package_folder})
get_directory_property(needs_asmjit DIRECTORY emulator DEFINITION asmjit_FOUND)
configure_file(packaging/s370Config.cmake.in s370Config.cmake @ONLY)
write_basic_package_version_file(s370ConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/s370Config.cmake ${PROJECT_BINARY_DIR}/s370ConfigVersion.cmake
        DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "s370 maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Assembles HLASM source and runs it, or a whole JCL job, with no mainframe.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfmt-dev, libsqlite3-dev, libasmjit-dev")
include(CPack)
