# The tests of code/Export, code/Plugin and code/Cli.

# Runs the launcher, and the programs that judge what it wrote.
add_library(assimp_legacy_test_programs STATIC)
assimp_legacy_add_folders(assimp_legacy_test_programs programs)
target_link_libraries(assimp_legacy_test_programs PUBLIC assimp_legacy_test_support)
target_compile_definitions(assimp_legacy_test_programs PUBLIC
    ASSIMP_TEST_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    ASSIMP_TEST_LAUNCHER="$<TARGET_FILE:assimp_legacy_launcher>"
    ASSIMP_TEST_PRELOAD="$<TARGET_FILE:assimp_legacy_preload>")

target_link_libraries(unit_Export PRIVATE assimp_legacy_test_programs)

# A sanitized library cannot be preloaded into the system's assimp.
if(ASSIMP_LEGACY_SANITIZE)
    return()
endif()

# One browser at a time, since each keeps the processor busy.
add_executable(rendering render/utF3d.cpp render/utRendering.cpp)
target_link_libraries(rendering PRIVATE assimp_legacy_test_programs GTest::gmock GTest::gtest_main)
add_test(NAME rendering COMMAND rendering --gtest_brief=1)
set_tests_properties(rendering PROPERTIES LABELS render COST 50 SKIP_REGULAR_EXPRESSION "PASSED  . 0 tests")

# The tests that scripts/copy-upstream adds to Assimp's `unit`. They expect the importers to be built in.
add_executable(upstream_imports)
assimp_legacy_add_folders(upstream_imports upstream/unit)
target_include_directories(upstream_imports PRIVATE upstream/mock/test/unit "${PROJECT_SOURCE_DIR}/include")
target_compile_definitions(upstream_imports PRIVATE ASSIMP_TEST_MODELS_DIR="${PROJECT_SOURCE_DIR}/models")
target_link_libraries(upstream_imports PRIVATE assimp::assimp GTest::gtest_main)
add_dependencies(upstream_imports assimp_legacy_preload)
add_test(NAME upstream_imports COMMAND upstream_imports --gtest_brief=1)
set_tests_properties(upstream_imports PROPERTIES LABELS unit
    ENVIRONMENT "LD_PRELOAD=$<TARGET_FILE:assimp_legacy_preload>")

add_executable(c_api_client clients/CApiClient.c)
target_link_libraries(c_api_client PRIVATE assimp::assimp)

add_library(other_assimp MODULE clients/OtherAssimp.c)
target_compile_definitions(other_assimp PRIVATE
    ASSIMP_TEST_MAJOR=${assimp_VERSION_MAJOR} ASSIMP_TEST_MINOR=${assimp_VERSION_MINOR})

add_library(fatal_files MODULE clients/FatalFiles.c)
target_compile_definitions(fatal_files PRIVATE _GNU_SOURCE)
target_link_libraries(fatal_files PRIVATE ${CMAKE_DL_LIBS})

target_link_libraries(unit_Plugin PRIVATE assimp_legacy_test_programs)
target_compile_definitions(unit_Plugin PRIVATE
    ASSIMP_TEST_C_API_CLIENT="$<TARGET_FILE:c_api_client>"
    ASSIMP_TEST_FATAL_FILES="$<TARGET_FILE:fatal_files>"
    ASSIMP_TEST_OTHER_ASSIMP="$<TARGET_FILE:other_assimp>"
    ASSIMP_TEST_TOOL="${assimp_legacy_tool}")
add_dependencies(unit_Plugin assimp_legacy_launcher c_api_client fatal_files other_assimp)

add_executable(corpus_export export/utBareExport.cpp export/utCorpusExport.cpp export/utRetargeting.cpp conformance/Corpus.cpp)
target_link_libraries(corpus_export PRIVATE assimp_legacy_test_programs GTest::gmock GTest::gtest_main)
add_dependencies(corpus_export assimp_legacy_launcher)
foreach(shard RANGE 3)
    add_test(NAME corpus_export_${shard} COMMAND corpus_export --gtest_brief=1)
    set_tests_properties(corpus_export_${shard} PROPERTIES LABELS corpus COST 60
        ENVIRONMENT "GTEST_TOTAL_SHARDS=4;GTEST_SHARD_INDEX=${shard}" SKIP_REGULAR_EXPRESSION "PASSED  . 0 tests")
endforeach()
