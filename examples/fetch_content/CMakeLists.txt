cmake_minimum_required(VERSION 3.21)
project(Describe LANGUAGES CXX)

set(REPOSITORY "" CACHE STRING "The git URL of assimp-legacy")
set(REVISION main CACHE STRING "A commit, tag or branch of it")

include(FetchContent)
FetchContent_Declare(AssimpLegacy GIT_REPOSITORY "${REPOSITORY}" GIT_TAG "${REVISION}")
FetchContent_MakeAvailable(AssimpLegacy)

add_executable(describe ../describe.cpp)
target_link_libraries(describe PRIVATE AssimpLegacy::AssimpLegacy)
