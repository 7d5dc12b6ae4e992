if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    add_compile_options(-Wconversion -Wshadow)
endif()
if(NOT ASSIMP_LEGACY_SANITIZE AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    # A symbol that libassimp does not export would otherwise be missed only when it is first called.
    add_link_options(LINKER:--no-undefined)
endif()

function(assimp_legacy_add_objects target)
    add_library(${target} OBJECT Plugin/CImport.cpp Plugin/Importers.cpp)
    assimp_legacy_add_folders(${target}
        AssetLib/LegacyCommon AssetLib/AWD AssetLib/O3D AssetLib/ARP AssetLib/AVA Services Export)
    target_include_directories(${target} PUBLIC "${PROJECT_SOURCE_DIR}/include" "${CMAKE_CURRENT_SOURCE_DIR}")
    target_link_libraries(${target} PUBLIC assimp_legacy_dependencies)
endfunction()

# Users get the public headers and Assimp. Our definitions and the other libraries stay private.
function(assimp_legacy_add_library target type public_name objects)
    add_library(${target} ${type} $<TARGET_OBJECTS:${objects}>)
    add_library(AssimpLegacy::${public_name} ALIAS ${target})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME assimp-legacy EXPORT_NAME ${public_name})
    target_compile_features(${target} PUBLIC cxx_std_17)
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
    target_link_libraries(${target} PUBLIC assimp::assimp PRIVATE $<BUILD_INTERFACE:assimp_legacy_dependencies>)
endfunction()

# Compiled once for the libraries and for the tests, which also use what the libraries hide.
assimp_legacy_add_objects(assimp_legacy_objects)
set_source_files_properties(AssetLib/LegacyCommon/Images/ImageDecoder.cpp Services/Atf/JpegXr.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Services/ takes its place.
set_source_files_properties(AssetLib/LegacyCommon/PlainServices.cpp PROPERTIES HEADER_FILE_ONLY ON)
if(ASSIMP_LEGACY_FUZZ)
    target_compile_options(assimp_legacy_objects PRIVATE -fsanitize=fuzzer-no-link)
endif()

assimp_legacy_add_library(assimp_legacy_static STATIC Static assimp_legacy_objects)
if(WIN32)
    # With a DLL's objects, whatever linked the static library would export our classes.
    assimp_legacy_add_objects(assimp_legacy_dll_objects)
    target_compile_definitions(assimp_legacy_dll_objects PRIVATE ASSIMP_LEGACY_BUILDING_DLL)
    assimp_legacy_add_library(assimp_legacy_shared SHARED Shared assimp_legacy_dll_objects)
    target_compile_definitions(assimp_legacy_shared INTERFACE ASSIMP_LEGACY_DLL)
    # The DLL's import library has the plain name.
    set_target_properties(assimp_legacy_static PROPERTIES OUTPUT_NAME assimp-legacy-static)
else()
    assimp_legacy_add_library(assimp_legacy_shared SHARED Shared assimp_legacy_objects)
endif()
set_target_properties(assimp_legacy_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    set(exports "${PROJECT_SOURCE_DIR}/cmake/exports.map")
    target_link_options(assimp_legacy_shared PRIVATE "LINKER:--version-script=${exports}")
    set_target_properties(assimp_legacy_shared PROPERTIES LINK_DEPENDS "${exports}")
endif()

if(BUILD_SHARED_LIBS)
    add_library(AssimpLegacy::AssimpLegacy ALIAS assimp_legacy_shared)
else()
    add_library(AssimpLegacy::AssimpLegacy ALIAS assimp_legacy_static)
endif()

# The rest includes private headers, so it needs the definitions that they were compiled with.
link_libraries(assimp_legacy_dependencies)

if(ASSIMP_LEGACY_PRELOAD)
    add_subdirectory(Plugin)
endif()
add_subdirectory(Cli)
