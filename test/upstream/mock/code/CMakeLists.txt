macro(ADD_ASSIMP_IMPORTER name)
    option(ASSIMP_BUILD_${name}_IMPORTER "" ON)
    if(ASSIMP_BUILD_${name}_IMPORTER)
        list(APPEND ASSIMP_LOADER_SRCS ${ARGN})
        string(APPEND ASSIMP_IMPORTERS_ENABLED " ${name}")
    endif()
endmacro()

ADD_ASSIMP_IMPORTER( OBJ )

add_library(assimp Common/ImporterRegistry.cpp ${ASSIMP_LOADER_SRCS})
