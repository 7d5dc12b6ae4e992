# Prepares a scene for Assimp's exporters. The tests call it directly, without preloading.
add_library(assimp_legacy_export OBJECT)
assimp_legacy_add_folders(assimp_legacy_export Export)
target_link_libraries(assimp_legacy_export PUBLIC assimp_legacy_static)
target_include_directories(assimp_legacy_export PUBLIC "${PROJECT_SOURCE_DIR}/code")

add_library(assimp_legacy_preload MODULE)
assimp_legacy_add_folders(assimp_legacy_preload Preload)
set_target_properties(assimp_legacy_preload PROPERTIES OUTPUT_NAME assimp-legacy-preload)
target_link_libraries(assimp_legacy_preload PRIVATE assimp_legacy_export ${CMAKE_DL_LIBS})

add_executable(assimp_legacy_launcher)
assimp_legacy_add_folders(assimp_legacy_launcher Launcher)
set_target_properties(assimp_legacy_launcher PROPERTIES OUTPUT_NAME assimp-legacy)
target_include_directories(assimp_legacy_launcher PRIVATE "${PROJECT_SOURCE_DIR}/code")
target_link_libraries(assimp_legacy_launcher PRIVATE assimp_legacy_static)
add_dependencies(assimp_legacy_launcher assimp_legacy_preload)

# The launcher finds the preload library relative to itself, so a build tree or an installed prefix can be moved.
file(RELATIVE_PATH built_libdir "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")
file(RELATIVE_PATH installed_libdir "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
target_compile_definitions(assimp_legacy_launcher PRIVATE
    ASSIMP_LEGACY_PRELOAD_NAME="$<TARGET_FILE_NAME:assimp_legacy_preload>"
    ASSIMP_LEGACY_BUILT_LIBDIR="${built_libdir}"
    ASSIMP_LEGACY_INSTALLED_LIBDIR="${installed_libdir}")
