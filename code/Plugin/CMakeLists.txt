add_library(assimp_legacy_preload MODULE)
assimp_legacy_add_folders(assimp_legacy_preload Preload)
set_target_properties(assimp_legacy_preload PROPERTIES OUTPUT_NAME assimp-legacy-preload)
target_include_directories(assimp_legacy_preload PRIVATE "${PROJECT_SOURCE_DIR}/code")
target_compile_definitions(assimp_legacy_preload PRIVATE ASSIMP_LEGACY_BUILT_FOR="${assimp_VERSION}")
# In another Assimp, which lacks some functions, it must still get as far as saying so.
target_link_options(assimp_legacy_preload PRIVATE LINKER:-z,lazy)
target_link_libraries(assimp_legacy_preload PRIVATE assimp_legacy_static ${CMAKE_DL_LIBS})
