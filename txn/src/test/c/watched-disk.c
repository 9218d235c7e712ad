/*
 * Preloaded into a test's child process, below Java and the engines.
 * - While the file named by FAILING_SYNC exists, fdatasync fails with the error number in SYNC_ERROR.
 * - While the file named by HELD_SYNC exists, fdatasync waits.
 * - Every change and sync under the folder TRACED_FOLDER is appended to the file TRACE, which Call.java reads.
 * - The process is killed after change number KILL_COUNT of those whose letter and path match the glob KILL_AFTER.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#define REAL(function) ((__typeof__(function) *) dlsym(RTLD_NEXT, #function))

/* It is held from a change until its record, so that the trace has the order in which things happened. */
static pthread_mutex_t order = PTHREAD_MUTEX_INITIALIZER;
static int trace = -1;
static int matches;

static int is_traced(const char *path) {
    const char *folder = getenv("TRACED_FOLDER");
    size_t length = folder == NULL ? 0 : strlen(folder);
    return length > 0 && strncmp(path, folder, length) == 0 && (path[length] == '/' || path[length] == 0);
}

/* Takes the lock if the path is traced, and returns whether it is. */
static int enter(const char *path) {
    return is_traced(path) && pthread_mutex_lock(&order) == 0;
}

static int find_path(int descriptor, char path[PATH_MAX]) {
    char link[64];
    snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    ssize_t length = readlink(link, path, PATH_MAX - 1);
    path[length < 0 ? 0 : length] = 0;
    return strstr(path, " (deleted)") == NULL;
}

/* As enter, for an open file that still has a name. It looks twice, since a rename may come before the lock does. */
static int enter_open(int descriptor, char path[PATH_MAX]) {
    find_path(descriptor, path);
    return enter(path) && (find_path(descriptor, path) || pthread_mutex_unlock(&order) != 0);
}

static void record(char kind, const char *path, int64_t offset, int64_t length, const void *data, size_t data_bytes) {
    if (trace < 0) {
        trace = syscall(SYS_openat, AT_FDCWD, getenv("TRACE"), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
    }
    int64_t header[] = {kind, syscall(SYS_gettid), offset, length, strlen(path), data_bytes};
    struct iovec parts[] = {{header, sizeof header}, {(void *) path, strlen(path)}, {(void *) data, data_bytes}};
    if (syscall(SYS_writev, trace, parts, 3) != (long) (sizeof header + strlen(path) + data_bytes)) {
        abort();
    }
    const char *glob = getenv("KILL_AFTER");
    if (glob != NULL && glob[0] == kind && fnmatch(glob + 1, path, 0) == 0) {
        matches++;
    }
}

static long leave(int entered, long result) {
    if (entered) {
        int error = errno;
        if (matches > 0 && matches >= atoi(getenv("KILL_COUNT"))) {
            kill(getpid(), SIGKILL);
        }
        pthread_mutex_unlock(&order);
        errno = error;
    }
    return result;
}

/* Ends a call that makes or removes the name `path`. A rename and a link also have a `source`. */
static int named(int entered, int result, char kind, const char *path, const char *source) {
    if (entered && result == 0) {
        record(kind, path, 0, 0, source, strlen(source));
    }
    return leave(entered, result);
}

static int open_traced(const char *path, int flags, mode_t mode) {
    int entered = (flags & (O_CREAT | O_TRUNC)) && enter(path);
    int existed = entered && access(path, F_OK) == 0;
    int descriptor = syscall(SYS_openat, AT_FDCWD, path, flags, mode);
    if (entered && descriptor >= 0 && (!existed || (flags & O_TRUNC))) {
        record(existed ? 't' : 'c', path, 0, 0, "", 0);
    }
    return leave(entered, descriptor);
}

int open(const char *path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    mode_t mode = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return open_traced(path, flags, mode);
}

/* A negative offset stands for the descriptor's own position. */
static ssize_t write_traced(int descriptor, const struct iovec *parts, int count, off_t offset) {
    char path[PATH_MAX];
    int entered = enter_open(descriptor, path);
    ssize_t written = offset < 0 ? syscall(SYS_writev, descriptor, parts, count)
                                 : syscall(SYS_pwritev, descriptor, parts, count, offset, 0);
    if (entered && written > 0) {
        char *bytes = malloc(written);
        for (size_t done = 0; done < (size_t) written; done += parts++->iov_len) {
            memcpy(bytes + done, parts->iov_base, parts->iov_len < written - done ? parts->iov_len : written - done);
        }
        int zeros = bytes[0] == 0 && memcmp(bytes, bytes + 1, written - 1) == 0;
        off_t start = offset < 0 ? lseek(descriptor, 0, SEEK_CUR) - written : offset;
        record(zeros ? 'z' : 'w', path, start, written, bytes, zeros ? 0 : written);
        free(bytes);
        if (fcntl(descriptor, F_GETFL) & O_DSYNC) {
            record('d', path, 0, 0, "", 0);
        }
    }
    return leave(entered, written);
}

ssize_t write(int descriptor, const void *bytes, size_t length) {
    return write_traced(descriptor, &(struct iovec) {(void *) bytes, length}, 1, -1);
}

ssize_t pwrite(int descriptor, const void *bytes, size_t length, off_t offset) {
    return write_traced(descriptor, &(struct iovec) {(void *) bytes, length}, 1, offset);
}

ssize_t writev(int descriptor, const struct iovec *parts, int count) {
    return write_traced(descriptor, parts, count, -1);
}

ssize_t pwritev(int descriptor, const struct iovec *parts, int count, off_t offset) {
    return write_traced(descriptor, parts, count, offset);
}

int ftruncate(int descriptor, off_t length) {
    char path[PATH_MAX];
    int entered = enter_open(descriptor, path);
    int result = syscall(SYS_ftruncate, descriptor, length);
    if (entered && result == 0) {
        record('t', path, length, 0, "", 0);
    }
    return leave(entered, result);
}

/* Other threads go on meanwhile. A sync covers only what came before its start, and only from its end on. */
static int sync_traced(long call, int descriptor) {
    char path[PATH_MAX];
    int entered = enter_open(descriptor, path);
    named(entered, 0, 's', path, "");
    int result = syscall(call, descriptor);
    return named(entered && enter(path), result, 'e', path, "");
}

int fsync(int descriptor) {
    return sync_traced(SYS_fsync, descriptor);
}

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
    return sync_traced(SYS_fdatasync, descriptor);
}

int mkdir(const char *path, mode_t mode) {
    int entered = enter(path);
    return named(entered, REAL(mkdir)(path, mode), 'm', path, "");
}

int rename(const char *source, const char *path) {
    int entered = enter(path);
    return named(entered, REAL(rename)(source, path), 'r', path, source);
}

int link(const char *source, const char *path) {
    int entered = enter(path);
    return named(entered, REAL(link)(source, path), 'l', path, source);
}

int unlink(const char *path) {
    int entered = enter(path);
    return named(entered, REAL(unlink)(path), 'u', path, "");
}

int rmdir(const char *path) {
    int entered = enter(path);
    return named(entered, REAL(rmdir)(path), 'u', path, "");
}

int remove(const char *path) {
    int entered = enter(path);
    return named(entered, REAL(remove)(path), 'u', path, "");
}

int open64(const char *, int, ...) __attribute__((alias("open")));
ssize_t pwrite64(int, const void *, size_t, off64_t) __attribute__((alias("pwrite")));
ssize_t pwritev64(int, const struct iovec *, int, off64_t) __attribute__((alias("pwritev")));
int ftruncate64(int, off64_t) __attribute__((alias("ftruncate")));
