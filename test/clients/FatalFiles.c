// SPDX-License-Identifier: BSD-3-Clause
/* Preloaded, it ends any process that opens a file with "fatal" in its name, as a fault in a reader would. */

#include <dlfcn.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the library's names are reserved. */
FILE *fopen(const char *path, const char *mode) {
    FILE *(*next)(const char *, const char *) = NULL;
    if (strstr(path, "/fatal.") != NULL) {
        raise(SIGKILL);
    }
    *(void **)&next = dlsym(RTLD_NEXT, "fopen");
    return next(path, mode);
}
