# Warnings, sanitizers, and how a folder's sources join a target.

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    add_compile_options(-Wall -Wextra)
    if(ASSIMP_LEGACY_WERROR)
        add_compile_options(-Werror)
    endif()
endif()

# A folder is one unit, with more sections than Windows' plain object format allows.
if(MSVC)
    add_compile_options(/bigobj /utf-8 /permissive-)
elseif(MINGW)
    add_compile_options(-Wa,-mbig-obj)
endif()

if(ASSIMP_LEGACY_SANITIZE)
    add_compile_options(-fsanitize=${ASSIMP_LEGACY_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${ASSIMP_LEGACY_SANITIZE})
    if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
        add_compile_options("-fsanitize-ignorelist=${PROJECT_SOURCE_DIR}/cmake/sanitizer-ignorelist.txt")
    endif()
endif()

# Adds every .cpp file in and below the folders that follow the target's name. Each of those is one unity group, under a
# name that makes clang's analyser look into the files it includes.
function(assimp_legacy_add_folders target)
    foreach(folder IN LISTS ARGN)
        get_filename_component(folder "${folder}" ABSOLUTE)
        get_filename_component(group "${folder}" NAME)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp")
        if(sources)
            target_sources(${target} PRIVATE ${sources})
            set_source_files_properties(${sources} PROPERTIES UNITY_GROUP "UnifiedSource${group}")
        endif()
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${ASSIMP_LEGACY_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()
