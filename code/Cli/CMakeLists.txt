add_executable(assimp_legacy_launcher)
assimp_legacy_add_folders(assimp_legacy_launcher .)
set_target_properties(assimp_legacy_launcher PROPERTIES OUTPUT_NAME assimp-legacy)
target_include_directories(assimp_legacy_launcher PRIVATE "${PROJECT_SOURCE_DIR}/code")
target_link_libraries(assimp_legacy_launcher PRIVATE assimp_legacy_static ${CMAKE_DL_LIBS})
add_dependencies(assimp_legacy_launcher assimp_legacy_preload)

# The launcher finds the preload library relative to itself, so a build tree or an installed prefix can be moved.
file(RELATIVE_PATH built_libdir "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")
file(RELATIVE_PATH installed_libdir "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
target_compile_definitions(assimp_legacy_launcher PRIVATE
    ASSIMP_LEGACY_TOOL="${assimp_legacy_tool}"
    ASSIMP_LEGACY_PRELOAD_NAME="$<TARGET_FILE_NAME:assimp_legacy_preload>"
    ASSIMP_LEGACY_BUILT_LIBDIR="${built_libdir}"
    ASSIMP_LEGACY_INSTALLED_LIBDIR="${installed_libdir}")
