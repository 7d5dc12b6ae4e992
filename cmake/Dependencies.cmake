# Gathers the libraries that the importers use into the target assimp_legacy_dependencies.

# A parent project may have found or built Assimp already.
if(NOT TARGET assimp::assimp)
    # Asking for 5.2 would pass over version 6: Assimp's package accepts only the major version that is asked for.
    find_package(assimp CONFIG REQUIRED)
    if(assimp_VERSION VERSION_LESS 5.2)
        message(FATAL_ERROR "Assimp 5.2 or later is needed, but ${assimp_DIR} has ${assimp_VERSION}")
    endif()
elseif(NOT assimp_VERSION)
    get_property(assimp_VERSION TARGET assimp::assimp PROPERTY VERSION)
endif()

get_target_property(assimp_type assimp::assimp TYPE)
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux" OR assimp_type STREQUAL "STATIC_LIBRARY")
    set(ASSIMP_LEGACY_PRELOAD OFF)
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
find_package(Threads REQUIRED)
# These have no CMake package that Debian, vcpkg and Homebrew all provide.
find_path(MINIZIP_INCLUDE_DIR unzip.h PATH_SUFFIXES minizip REQUIRED)
find_library(MINIZIP_LIBRARY NAMES minizip libminizip REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/document.h REQUIRED)
find_path(STB_INCLUDE_DIR NAMES stb/stb_image.h stb_image.h REQUIRED)

# The same by name, for those who link the installed static library.
set(assimp_legacy_private_libraries minizip z lzma pugixml)

add_library(assimp_legacy_dependencies INTERFACE)
target_link_libraries(assimp_legacy_dependencies INTERFACE
    assimp::assimp "${MINIZIP_LIBRARY}" ZLIB::ZLIB LibLZMA::LibLZMA pugixml::pugixml)
target_include_directories(assimp_legacy_dependencies SYSTEM INTERFACE
    "${MINIZIP_INCLUDE_DIR}" "${RAPIDJSON_INCLUDE_DIR}" "${STB_INCLUDE_DIR}")
target_compile_definitions(assimp_legacy_dependencies INTERFACE ASSIMP_LEGACY_OUT_OF_TREE ASSIMP_LEGACY_HAVE_LZMA)

# Uses a library if it is found, and then defines ASSIMP_LEGACY_HAVE_<name>. Further arguments are its header's folders.
macro(assimp_legacy_use_if_found name header library)
    find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES ${ARGN})
    find_library(${name}_LIBRARY NAMES ${library} lib${library})
    if(${name}_INCLUDE_DIR AND ${name}_LIBRARY)
        target_include_directories(assimp_legacy_dependencies SYSTEM INTERFACE "${${name}_INCLUDE_DIR}")
        target_link_libraries(assimp_legacy_dependencies INTERFACE "${${name}_LIBRARY}")
        target_compile_definitions(assimp_legacy_dependencies INTERFACE ASSIMP_LEGACY_HAVE_${name})
        list(APPEND assimp_legacy_private_libraries ${library})
    endif()
endmacro()

if(ASSIMP_LEGACY_USE_LIBDEFLATE)
    assimp_legacy_use_if_found(LIBDEFLATE libdeflate.h deflate)
endif()
assimp_legacy_use_if_found(SQUISH squish.h squish) # Without it, DXT textures stay DDS or ATF files.

# Without it, only the plain DXT kinds of ATF are decoded. It comes as two libraries, the first of which uses the second.
find_library(JXR_CODEC_LIBRARY NAMES jpegxr libjpegxr)
if(JXR_CODEC_LIBRARY)
    assimp_legacy_use_if_found(JXR JXRGlue.h jxrglue jxrlib)
    if(JXR_INCLUDE_DIR AND JXR_LIBRARY)
        target_link_libraries(assimp_legacy_dependencies INTERFACE "${JXR_CODEC_LIBRARY}")
        list(APPEND assimp_legacy_private_libraries jpegxr)
    endif()
endif()
