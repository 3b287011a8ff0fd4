// How the harness gives up.
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "bench/harness/harness.h"

void quit(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("ledger: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(2);
}

void *allocated(void *block) {
    if (block == NULL) {
        quit("out of memory");
    }
    return block;
}

FILE *open_file(const char *path, const char *mode) {
    FILE *file = fopen(path, mode);
    if (file == NULL) {
        quit("%s: %s", path, strerror(errno));
    }
    return file;
}
