# Gathers the libraries that the importers use into the target assimp_legacy_dependencies.

# A parent project may have found or built Assimp already.
if(NOT TARGET assimp::assimp)
    # Asking for 5.2 would pass over version 6: Assimp's package accepts only the major version that is asked for.
    find_package(assimp CONFIG REQUIRED)
    if(assimp_VERSION VERSION_LESS 5.2)
        message(FATAL_ERROR "Assimp 5.2 or later is needed, but ${assimp_DIR} has ${assimp_VERSION}")
    endif()
elseif(NOT assimp_VERSION)
    get_target_property(assimp_VERSION assimp::assimp VERSION)
endif()

# The tool that belongs to this Assimp lies in the same prefix. Failing that, the launcher takes the one on PATH.
get_target_property(assimp_include_dirs assimp::assimp INTERFACE_INCLUDE_DIRECTORIES)
list(GET assimp_include_dirs 0 assimp_include_dir)
cmake_path(GET assimp_include_dir PARENT_PATH assimp_prefix)
find_program(assimp_legacy_tool NAMES assimp assimpd PATHS "${assimp_prefix}" PATH_SUFFIXES bin tools/assimp
    NO_DEFAULT_PATH NO_CACHE)
if(NOT assimp_legacy_tool)
    set(assimp_legacy_tool assimp)
endif()

find_package(ZLIB REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(pugixml CONFIG REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(MINIZIP REQUIRED IMPORTED_TARGET minizip)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/document.h REQUIRED)
find_path(STB_INCLUDE_DIR stb/stb_image.h REQUIRED)

# The same by name, for those who link the installed static library.
set(assimp_legacy_private_libraries z lzma pugixml minizip)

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
        list(APPEND assimp_legacy_private_libraries deflate)
    endif()
endif()

# Without it, DXT textures stay DDS files. Debian's libsquish.pc has no prefix, so pkg-config cannot be used.
find_path(SQUISH_INCLUDE_DIR squish.h)
find_library(SQUISH_LIBRARY squish)
if(SQUISH_INCLUDE_DIR AND SQUISH_LIBRARY)
    target_include_directories(assimp_legacy_dependencies SYSTEM INTERFACE "${SQUISH_INCLUDE_DIR}")
    target_link_libraries(assimp_legacy_dependencies INTERFACE "${SQUISH_LIBRARY}")
    target_compile_definitions(assimp_legacy_dependencies INTERFACE ASSIMP_LEGACY_HAVE_SQUISH)
    list(APPEND assimp_legacy_private_libraries squish)
endif()
