#!/bin/sh

build_fuzzer() {
    echo "$1 from $2"
}

build_fuzzer "assimp_fuzzer_obj" "../fuzz/assimp_fuzzer_obj.cc"
