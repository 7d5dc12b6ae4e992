include(GoogleTest)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # More would double the time to compile the tests, and sets off GCC's false alarms inside std::vector.
    add_compile_options($<$<CONFIG:Release>:-O1>)
endif()

# Writers build files; support imports them and judges the scenes. Neither needs GoogleTest.
add_library(assimp_legacy_test_support STATIC)
assimp_legacy_add_folders(assimp_legacy_test_support support writers)
set_source_files_properties(writers/JpegXrWriter.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(assimp_legacy_test_support PUBLIC . "${PROJECT_SOURCE_DIR}/code")
target_link_libraries(assimp_legacy_test_support PUBLIC assimp_legacy_static assimp_legacy_dependencies)
target_compile_definitions(assimp_legacy_test_support PUBLIC ASSIMP_TEST_MODELS_DIR="${PROJECT_SOURCE_DIR}/models")

function(assimp_legacy_add_tests target folder)
    add_executable(${target})
    assimp_legacy_add_folders(${target} ${folder})
    target_link_libraries(${target} PRIVATE assimp_legacy_test_support GTest::gmock GTest::gtest_main)
    if(NOT ASSIMP_LEGACY_UNITY)
        target_precompile_headers(${target} PRIVATE <gmock/gmock.h> <assimp/scene.h> <assimp/Importer.hpp>)
    endif()
    gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES ${ARGN})
endfunction()

# One program for each folder: unit_AWD, unit_Common, ...
file(GLOB unit_folders CONFIGURE_DEPENDS LIST_DIRECTORIES true unit/*)
if(ASSIMP_LEGACY_SANITIZE)
    list(FILTER unit_folders EXCLUDE REGEX "/Plugin$") # These run the launcher.
endif()
if(NOT ASSIMP_LEGACY_PRELOAD)
    list(FILTER unit_folders EXCLUDE REGEX "/(Plugin|Export)$")
endif()
foreach(folder IN LISTS unit_folders)
    get_filename_component(name "${folder}" NAME)
    assimp_legacy_add_tests(unit_${name} "${folder}" PROPERTIES LABELS unit)
endforeach()

# Its own objects come before the library's, so the linker has no need of code/Services/.
add_executable(plain_services upstream/utPlainServices.cpp ../code/AssetLib/LegacyCommon/PlainServices.cpp)
target_link_libraries(plain_services PRIVATE assimp_legacy_test_support GTest::gmock GTest::gtest_main)
gtest_discover_tests(plain_services DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES LABELS unit)

if(ASSIMP_LEGACY_PRELOAD)
    include(Converting.cmake)
endif()

# Not under the sanitizers, which would report on Assimp's own importers.
if(NOT ASSIMP_LEGACY_SANITIZE)
    set(ASSIMP_LEGACY_STOCK_MODELS /usr/share/assimp/models CACHE PATH "Assimp's own test models")
    add_executable(stock_models linking/utStockModels.cpp)
    target_link_libraries(stock_models PRIVATE AssimpLegacy::Shared GTest::gtest_main)
    target_compile_definitions(stock_models PRIVATE ASSIMP_STOCK_MODELS_DIR="${ASSIMP_LEGACY_STOCK_MODELS}")
    gtest_discover_tests(stock_models DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES LABELS linking COST 30)
endif()

# Its cases depend on ASSIMP_LEGACY_CORPUS at the time of the run, so CTest sees it as one test.
add_executable(conformance)
assimp_legacy_add_folders(conformance conformance)
target_link_libraries(conformance PRIVATE assimp_legacy_test_support GTest::gmock GTest::gtest_main)
add_test(NAME conformance COMMAND conformance --gtest_brief=1)
set_tests_properties(conformance PROPERTIES LABELS corpus SKIP_REGULAR_EXPRESSION "PASSED  . 0 tests")

# One program for each format; `cmake --build build --target samples` runs them all.
add_custom_target(samples)
file(GLOB sample_folders CONFIGURE_DEPENDS LIST_DIRECTORIES true samples/*)
foreach(folder IN LISTS sample_folders)
    get_filename_component(name "${folder}" NAME)
    add_executable(sample_${name})
    assimp_legacy_add_folders(sample_${name} "${folder}")
    target_link_libraries(sample_${name} PRIVATE assimp_legacy_test_support)
    add_custom_target(samples_${name} COMMAND sample_${name} "${PROJECT_SOURCE_DIR}/models/${name}")
    add_dependencies(samples samples_${name})
endforeach()

# One program for each file: fuzz_AWD, ...
if(ASSIMP_LEGACY_FUZZ)
    add_library(fuzz_entry OBJECT fuzz/Entry.cpp)
    target_link_libraries(fuzz_entry PUBLIC assimp_legacy_test_support)
    file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/targets/*.cpp)
    foreach(source IN LISTS fuzz_sources)
        get_filename_component(name "${source}" NAME_WE)
        add_executable(fuzz_${name} "${source}")
        target_link_libraries(fuzz_${name} PRIVATE fuzz_entry -fsanitize=fuzzer)
    endforeach()
endif()

if(ASSIMP_LEGACY_BENCHMARK)
    find_package(benchmark CONFIG REQUIRED)
    add_executable(bench)
    assimp_legacy_add_folders(bench bench)
    target_link_libraries(bench PRIVATE assimp_legacy_test_support benchmark::benchmark_main)
endif()
