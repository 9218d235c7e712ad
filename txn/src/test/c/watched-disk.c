/*
 * Preloaded into a test's child process, below Java and the engines.
 * - While the file named by FAILING_SYNC exists, fdatasync fails with the error number in SYNC_ERROR.
 * - While the file named by HELD_SYNC exists, fdatasync waits.
 * - The path of everything that fsync makes durable is appended to the file named by SYNC_JOURNAL.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

int fdatasync(int descriptor) {
    const char *holder = getenv("HELD_SYNC");
    while (holder != NULL && access(holder, F_OK) == 0) {
        usleep(1000);
    }
    const char *trigger = getenv("FAILING_SYNC");
    if (trigger != NULL && access(trigger, F_OK) == 0) {
        errno = atoi(getenv("SYNC_ERROR"));
        return -1;
    }
    return syscall(SYS_fdatasync, descriptor);
}

int fsync(int descriptor) {
    const char *journal_name = getenv("SYNC_JOURNAL");
    if (journal_name != NULL) {
        char link[64];
        char path[PATH_MAX] = {0};
        snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
        FILE *journal = fopen(journal_name, "a");
        if (readlink(link, path, sizeof path - 1) > 0) {
            fprintf(journal, "%s\n", path);
        }
        fclose(journal);
    }
    return syscall(SYS_fsync, descriptor);
}
