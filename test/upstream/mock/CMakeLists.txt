# A stand-in for Assimp's source tree, with just the landmarks that scripts/copy-upstream goes by.
# Configuring it lists the sources of its targets in sources.txt.
cmake_minimum_required(VERSION 3.21)
project(Assimp LANGUAGES CXX)

set(ASSIMP_HUNTER_ENABLED ON) # GoogleTest then comes as a target, not as files.
add_library(GTest::gmock_main INTERFACE IMPORTED)
function(TARGET_USE_COMMON_OUTPUT_DIRECTORY target)
endfunction()

add_subdirectory(code)
add_subdirectory(test)

get_target_property(sources assimp SOURCES)
if(TARGET unit_legacy)
    get_target_property(test_sources unit_legacy SOURCES)
endif()
file(WRITE "${PROJECT_BINARY_DIR}/sources.txt" "${sources};${test_sources}")
