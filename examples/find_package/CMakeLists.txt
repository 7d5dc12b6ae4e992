cmake_minimum_required(VERSION 3.21)
project(Describe LANGUAGES CXX)

find_package(AssimpLegacy 1.0 REQUIRED)

add_executable(describe ../describe.cpp)
target_link_libraries(describe PRIVATE AssimpLegacy::AssimpLegacy)
