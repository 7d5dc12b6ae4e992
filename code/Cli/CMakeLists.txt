add_executable(assimp_legacy_launcher)
assimp_legacy_add_folders(assimp_legacy_launcher .)
set_target_properties(assimp_legacy_launcher PROPERTIES OUTPUT_NAME assimp-legacy PDB_NAME assimp-legacy-launcher)
target_include_directories(assimp_legacy_launcher PRIVATE "${PROJECT_SOURCE_DIR}/code")
target_link_libraries(assimp_legacy_launcher PRIVATE assimp_legacy_static Threads::Threads)
target_compile_definitions(assimp_legacy_launcher PRIVATE
    ASSIMP_LEGACY_VERSION="${PROJECT_VERSION}" ASSIMP_LEGACY_BUILT_FOR="${assimp_VERSION}")

if(WIN32)
    # The macros of windows.h must not reach the other files.
    set_source_files_properties(Disk.cpp Process.cpp System.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    # Assimp recurses over nodes, so threads get the 8 MiB of stack that they have on Linux.
    if(MSVC)
        target_link_options(assimp_legacy_launcher PRIVATE /STACK:8388608)
    else()
        target_link_options(assimp_legacy_launcher PRIVATE LINKER:--stack,8388608)
    endif()
endif()

if(ASSIMP_LEGACY_PRELOAD)
    add_dependencies(assimp_legacy_launcher assimp_legacy_preload)
    target_link_libraries(assimp_legacy_launcher PRIVATE ${CMAKE_DL_LIBS})
    # The launcher finds the preload library relative to itself, so a build tree or an installed prefix can be moved.
    file(RELATIVE_PATH built_libdir "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")
    file(RELATIVE_PATH installed_libdir "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/assimp-legacy")
    target_compile_definitions(assimp_legacy_launcher PRIVATE
        ASSIMP_LEGACY_TOOL="${assimp_legacy_tool}"
        ASSIMP_LEGACY_PRELOAD_NAME="$<TARGET_FILE_NAME:assimp_legacy_preload>"
        ASSIMP_LEGACY_BUILT_LIBDIR="${built_libdir}"
        ASSIMP_LEGACY_INSTALLED_LIBDIR="${installed_libdir}")
endif()
