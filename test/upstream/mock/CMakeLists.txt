# A stand-in for Assimp's source tree, with just the landmarks that scripts/copy-upstream goes by.
# Configuring it writes what its targets are built from to files in the build folder.
cmake_minimum_required(VERSION 3.21)
project(Assimp LANGUAGES CXX)

set(ASSIMP_HUNTER_ENABLED ON) # GoogleTest then comes as a target, not as files.
add_library(GTest::gmock_main INTERFACE IMPORTED)
function(TARGET_USE_COMMON_OUTPUT_DIRECTORY target)
endfunction()

add_subdirectory(code)
add_subdirectory(test)

foreach(target assimp unit unit_legacy)
    foreach(property SOURCES COMPILE_DEFINITIONS LINK_LIBRARIES)
        file(GENERATE OUTPUT ${target}.${property}
            CONTENT "$<$<TARGET_EXISTS:${target}>:$<TARGET_PROPERTY:${target},${property}>>")
    endforeach()
endforeach()
