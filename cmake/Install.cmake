# What `cmake --install` and `cpack` deliver. Installed files find each other by relative paths, so a prefix can move.

include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/AssimpLegacy")
set(doc_dir "${CMAKE_INSTALL_DATAROOTDIR}/doc/assimp-legacy")

# An Assimp outside the system's folders must still be found after installation.
set_target_properties(assimp_legacy_shared assimp_legacy_launcher PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

install(TARGETS assimp_legacy_launcher)
if(ASSIMP_LEGACY_PRELOAD)
    set_target_properties(assimp_legacy_preload PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
    install(TARGETS assimp_legacy_preload LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}/assimp-legacy")
endif()
install(TARGETS assimp_legacy_shared assimp_legacy_static EXPORT AssimpLegacyTargets
    INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/assimp_legacy TYPE INCLUDE)
install(DIRECTORY docs examples models DESTINATION "${doc_dir}")
install(FILES README.md CONTRIBUTING.md DESTINATION "${doc_dir}" OPTIONAL)
install(FILES LICENSE DESTINATION "${doc_dir}" RENAME copyright)

# The program writes its own manual page and completion, so it has to run here.
if(UNIX AND NOT CMAKE_CROSSCOMPILING)
    set(generated "${PROJECT_BINARY_DIR}/package")
    add_custom_command(OUTPUT "${generated}/assimp-legacy.1.gz" "${generated}/assimp-legacy"
        COMMAND assimp_legacy_launcher --help=man > assimp-legacy.1
        COMMAND gzip -9nf assimp-legacy.1
        COMMAND assimp_legacy_launcher --help=bash > assimp-legacy
        DEPENDS assimp_legacy_launcher WORKING_DIRECTORY "${generated}")
    add_custom_target(assimp_legacy_manual ALL DEPENDS "${generated}/assimp-legacy.1.gz")
    install(FILES "${generated}/assimp-legacy.1.gz" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
    install(FILES "${generated}/assimp-legacy" DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/bash-completion/completions")
endif()

# For find_package.
string(REGEX MATCH "^[0-9]+" assimp_major "${assimp_VERSION}")
configure_file(cmake/AssimpLegacyConfig.cmake.in package/AssimpLegacyConfig.cmake @ONLY)
write_basic_package_version_file(package/AssimpLegacyConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT AssimpLegacyTargets NAMESPACE AssimpLegacy:: DESTINATION "${package_dir}")
install(FILES
    "${PROJECT_BINARY_DIR}/package/AssimpLegacyConfig.cmake"
    "${PROJECT_BINARY_DIR}/package/AssimpLegacyConfigVersion.cmake"
    DESTINATION "${package_dir}")

# For pkg-config.
file(RELATIVE_PATH pc_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
string(REGEX REPLACE "/$" "" pc_prefix "${pc_prefix}")
set(pc_libdir [[${prefix}]])
set(pc_includedir [[${prefix}]])
cmake_path(APPEND pc_libdir "${CMAKE_INSTALL_LIBDIR}")
cmake_path(APPEND pc_includedir "${CMAKE_INSTALL_INCLUDEDIR}")
# A C compiler does not add the C++ runtime by itself.
set(pc_private_libraries ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER pc_private_libraries INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
list(PREPEND pc_private_libraries ${assimp_legacy_private_libraries})
list(JOIN pc_private_libraries " -l" pc_private_libraries)
configure_file(cmake/assimp-legacy.pc.in package/assimp-legacy.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/package/assimp-legacy.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(PROJECT_IS_TOP_LEVEL AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    set(CPACK_GENERATOR DEB)
    set(CPACK_PACKAGE_NAME assimp-legacy)
    # Debian insists on an address. Whoever publishes the package sets a real one.
    if(NOT CPACK_PACKAGE_CONTACT MATCHES "<.+@.+>")
        set(CPACK_PACKAGE_CONTACT "The assimp-legacy contributors <nobody@assimp-legacy.invalid>")
    endif()
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
    set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "The assimp-legacy command converts files and folders of these formats.
The libraries and headers add them to a program that uses Assimp.")
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
    set(CPACK_DEBIAN_PACKAGE_DEPENDS assimp-utils)
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libassimp-dev)
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS
        "zlib1g-dev, liblzma-dev, libpugixml-dev, libminizip-dev, libdeflate-dev, libsquish-dev, libjxr-dev")
    set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_SOURCE_DIR}/cmake/debian/triggers")
    set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

    string(TIMESTAMP package_date "%a, %d %b %Y %H:%M:%S +0000" UTC)
    configure_file(cmake/debian/changelog.in package/changelog @ONLY)
    execute_process(COMMAND gzip -9nfk changelog WORKING_DIRECTORY "${PROJECT_BINARY_DIR}/package")
    install(FILES "${PROJECT_BINARY_DIR}/package/changelog.gz" DESTINATION "${doc_dir}")
    include(CPack)
endif()
