# Gathers the libraries that the importers use into the target assimp_legacy_dependencies.

find_package(assimp 5.2 CONFIG QUIET)
if(NOT assimp_FOUND)
    find_package(assimp CONFIG REQUIRED) # Its version file accepts only the major version that is asked for.
endif()
find_package(ZLIB REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(pugixml CONFIG REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(MINIZIP REQUIRED IMPORTED_TARGET minizip)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/document.h REQUIRED)
find_path(STB_INCLUDE_DIR stb/stb_image.h REQUIRED)

add_library(assimp_legacy_dependencies INTERFACE)
target_link_libraries(assimp_legacy_dependencies INTERFACE
    assimp::assimp ZLIB::ZLIB LibLZMA::LibLZMA pugixml::pugixml PkgConfig::MINIZIP)
target_include_directories(assimp_legacy_dependencies SYSTEM INTERFACE "${RAPIDJSON_INCLUDE_DIR}" "${STB_INCLUDE_DIR}")
target_compile_definitions(assimp_legacy_dependencies INTERFACE ASSIMP_LEGACY_OUT_OF_TREE ASSIMP_LEGACY_HAVE_LZMA)

if(ASSIMP_LEGACY_USE_LIBDEFLATE)
    pkg_check_modules(LIBDEFLATE IMPORTED_TARGET libdeflate)
    if(LIBDEFLATE_FOUND)
        target_link_libraries(assimp_legacy_dependencies INTERFACE PkgConfig::LIBDEFLATE)
        target_compile_definitions(assimp_legacy_dependencies INTERFACE ASSIMP_LEGACY_HAVE_LIBDEFLATE)
    endif()
endif()

# Without it, DXT textures stay DDS files. Debian's libsquish.pc has no prefix, so pkg-config cannot be used.
find_path(SQUISH_INCLUDE_DIR squish.h)
find_library(SQUISH_LIBRARY squish)
if(SQUISH_INCLUDE_DIR AND SQUISH_LIBRARY)
    target_include_directories(assimp_legacy_dependencies SYSTEM INTERFACE "${SQUISH_INCLUDE_DIR}")
    target_link_libraries(assimp_legacy_dependencies INTERFACE "${SQUISH_LIBRARY}")
    target_compile_definitions(assimp_legacy_dependencies INTERFACE ASSIMP_LEGACY_HAVE_SQUISH)
endif()
