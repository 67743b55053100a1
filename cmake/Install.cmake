# The installed tree. Nothing in it holds an absolute path, so it works wherever it is moved.
include(CMakePackageConfigHelpers)

set(data_dir ${CMAKE_INSTALL_DATADIR}/mmc3kit)
# Not under lib/ARCH: a game's project enables no compiler, and would not look there.
set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/mmc3kit)

install(TARGETS chrpack nesinspect EXPORT programs)
if(MMC3KIT_WINDOW)
    install(TARGETS nesinspect-window)
endif()
install(EXPORT programs NAMESPACE mmc3kit:: DESTINATION ${package_dir} FILE mmc3kitPrograms.cmake)
include(cmake/InstallLibraries.cmake)

configure_package_config_file(cmake/mmc3kitConfig.cmake.in mmc3kitConfig.cmake
    INSTALL_DESTINATION ${package_dir} PATH_VARS data_dir)
write_basic_package_version_file(mmc3kitConfigVersion.cmake
    COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES ${PROJECT_BINARY_DIR}/mmc3kitConfig.cmake ${PROJECT_BINARY_DIR}/mmc3kitConfigVersion.cmake
    DESTINATION ${package_dir})

install(DIRECTORY asm examples DESTINATION ${data_dir}
    REGEX "/examples/[^/]+/build$" EXCLUDE
    REGEX "/(asm|examples)/CMakeLists.txt$" EXCLUDE)
if(MMC3KIT_EXAMPLES)
    install(DIRECTORY ${PROJECT_BINARY_DIR}/roms DESTINATION ${data_dir}
        FILES_MATCHING REGEX "\\.(nes|layout\\.json|types\\.json|input)$")
    configure_file(cmake/InstallDebugFiles.cmake.in InstallDebugFiles.cmake @ONLY)
    install(SCRIPT ${PROJECT_BINARY_DIR}/InstallDebugFiles.cmake)
endif()
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

# Each program writes its own man page and completions from the description of its flags.
function(mmc3kit_install_generated program kind destination name)
    set(file ${PROJECT_BINARY_DIR}/generated_manuals/${name})
    add_custom_command(OUTPUT ${file}
        COMMAND ${program} --generate ${kind} > ${file}
        DEPENDS ${program}
        VERBATIM)
    target_sources(manuals PRIVATE ${file})
    install(FILES ${file} DESTINATION ${destination})
endfunction()

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/generated_manuals)
add_custom_target(manuals ALL)
foreach(program chrpack nesinspect)
    set(share ${CMAKE_INSTALL_DATADIR})
    mmc3kit_install_generated(${program} man ${CMAKE_INSTALL_MANDIR}/man1 ${program}.1)
    mmc3kit_install_generated(${program} bash ${share}/bash-completion/completions ${program})
    mmc3kit_install_generated(${program} zsh ${share}/zsh/vendor-completions _${program})
    # Debian's zsh looks in the folder above under /usr, and in this one under /usr/local.
    install(FILES ${PROJECT_BINARY_DIR}/generated_manuals/_${program}
        DESTINATION ${share}/zsh/site-functions)
    mmc3kit_install_generated(${program} fish ${share}/fish/vendor_completions.d ${program}.fish)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The mmc3kit authors")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS cc65)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "cmake (>= 3.25), make, fonts-dejavu-core")
list(JOIN development_packages ", " CPACK_DEBIAN_PACKAGE_SUGGESTS)
set(CPACK_PACKAGE_DESCRIPTION "chrpack turns PNG sprites into CHR banks, a ca65 runtime draws them, and
nesinspect runs the ROM and checks its banks, sprite flicker and IRQs.")
include(CPack)
