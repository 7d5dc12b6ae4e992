if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    add_compile_options(-Wconversion -Wshadow)
endif()
if(NOT ASSIMP_LEGACY_SANITIZE AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    # A symbol that libassimp does not export would otherwise be missed only when it is first called.
    add_link_options(LINKER:--no-undefined)
endif()

# Compiled once for the libraries and for the tests, which also use what the libraries hide.
add_library(assimp_legacy_objects OBJECT Plugin/Importers.cpp)
assimp_legacy_add_folders(assimp_legacy_objects
    AssetLib/LegacyCommon AssetLib/AWD AssetLib/O3D AssetLib/ARP AssetLib/AVA)
set_source_files_properties(AssetLib/LegacyCommon/ImageDecoder.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(assimp_legacy_objects PUBLIC "${PROJECT_SOURCE_DIR}/include" "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(assimp_legacy_objects PUBLIC assimp_legacy_dependencies)
if(ASSIMP_LEGACY_FUZZ)
    target_compile_options(assimp_legacy_objects PRIVATE -fsanitize=fuzzer-no-link)
endif()

add_library(assimp_legacy_static STATIC $<TARGET_OBJECTS:assimp_legacy_objects>)
set_target_properties(assimp_legacy_static PROPERTIES OUTPUT_NAME assimp-legacy)
target_include_directories(assimp_legacy_static PUBLIC "${PROJECT_SOURCE_DIR}/include")
target_link_libraries(assimp_legacy_static PUBLIC assimp_legacy_dependencies)
add_library(AssimpLegacy::AssimpLegacy ALIAS assimp_legacy_static)

add_subdirectory(Plugin)
