// SPDX-License-Identifier: BSD-3-Clause
/* Stands for an Assimp that differs from ours only in its patch level. */

unsigned aiGetVersionMajor(void) {
    return ASSIMP_TEST_MAJOR;
}

unsigned aiGetVersionMinor(void) {
    return ASSIMP_TEST_MINOR;
}

unsigned aiGetVersionPatch(void) {
    return 99;
}
