# A project that uses assimp-legacy, from the folder SOURCE if that is given, and else as an installed package.
cmake_minimum_required(VERSION 3.21)
project(Consumer LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 11) # Our targets must raise it.
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(SOURCE)
    add_subdirectory("${SOURCE}" assimp-legacy)
else()
    find_package(AssimpLegacy REQUIRED COMPONENTS ${COMPONENTS})
    find_package(AssimpLegacy REQUIRED) # Large projects ask more than once.
endif()

foreach(library IN ITEMS AssimpLegacy Shared Static)
    add_executable(subclass_${library} Subclass.cpp)
    target_link_libraries(subclass_${library} PRIVATE AssimpLegacy::${library})
endforeach()

find_package(Threads REQUIRED)
add_executable(threads EXCLUDE_FROM_ALL Threads.cpp)
target_link_libraries(threads PRIVATE AssimpLegacy::AssimpLegacy Threads::Threads)
