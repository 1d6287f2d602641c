/* Replaces output files safely. rcc writes its own beside their place, then renames them. The C
 * compiler must be given the real name, since it derives others from it and records them in the
 * object (foo.gcda, foo.dwo); so there it is the old file that moves aside, until all is well. */
#include "driver/outputs.h"

#include "driver/complain.h"
#include "driver/paths.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, READ_WRITE = 0666, PERMISSIONS = 0777 };

/* Links such as /dev/stdout stand for an open descriptor, even when they lead to a regular file. */
static bool is_descriptor_link(const char *link) {
    return strncmp(link, "/dev/", strlen("/dev/")) == 0 ||
           strncmp(link, "/proc/", strlen("/proc/")) == 0;
}

/* The regular file, existing or not, that `path` leads to; NULL if it can only be written to. */
static const char *replaceable_file(region r, const char *path) {
    if (path_is_dash(path))
        return NULL;
    for (int links = 0; links < MOST_LINKS; links++) {
        struct stat status;
        if (lstat(path, &status) != 0 || S_ISREG(status.st_mode))
            return path;
        char target[PATH_MAX];
        ssize_t length = readlink(path, target, sizeof target);
        if (length < 0 || is_descriptor_link(path))
            return NULL;
        path = path_beside(r, path, rstrndup(r, target, (size_t)length));
    }
    return NULL;
}

static char *neighbour_template(region r, const char *path) {
    return rsprintf(r, "%s.rcc-XXXXXX", path_folder(r, path));
}

static mode_t permissions_for(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0)
        return status.st_mode & PERMISSIONS;
    mode_t mask = umask(0);
    umask(mask);
    return READ_WRITE & ~mask;
}

static bool write_in_place(const char *path, const Text *text) {
    return file_fill(path_is_dash(path) ? stdout : file_create(path), path, text);
}

bool output_copy(region r, const char *from, const char *path) {
    const Text *text = file_read(r, from);
    if (!text)
        return false;
    const char *file = replaceable_file(r, path);
    if (!file)
        return write_in_place(path, text);
    if (access(file, W_OK) != 0 && errno != ENOENT)
        return complain_cannot("write", path);

    char *draft = neighbour_template(r, file);
    cleanup_pause();
    int descriptor = mkstemp(draft);
    Chore *discard = descriptor < 0 ? NULL : cleanup_remove(r, draft);
    cleanup_resume();
    if (!discard) /* a writable file may lie in a folder that is not */
        return errno == EACCES ? write_in_place(path, text) : complain_cannot("write", path);

    fchmod(descriptor, permissions_for(file));
    FILE *stream = fdopen(descriptor, "w");
    if (!stream)
        return complain_cannot("write", path);
    if (!file_fill(stream, path, text))
        return false;
    if (rename(draft, file) != 0)
        return complain_cannot("write", path);
    chore_cancel(discard);
    return true;
}

/* Where the folder does not allow this, the compiler cannot remove the old file either. */
static void move_aside(region r, Guard *guard) {
    char *backup = neighbour_template(r, guard->path);
    int descriptor = mkstemp(backup);
    if (descriptor < 0)
        return;
    close(descriptor);
    if (rename(guard->path, backup) != 0) {
        unlink(backup);
        return;
    }
    guard->backup = backup;
    guard->undo = cleanup_rename(r, backup, guard->path);
}

static bool is_device(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && S_ISCHR(status.st_mode);
}

Guard *output_guard(Temporaries *temporaries, const char *path) {
    region r = regionof(temporaries);
    Guard *guard = ralloc(r, Guard);
    guard->path = replaceable_file(r, path);
    if (guard->path) {
        cleanup_pause();
        if (path_is_regular(guard->path))
            move_aside(r, guard);
        else
            guard->undo = cleanup_remove(r, guard->path);
        cleanup_resume();
    } else if (path_is_dash(path) || is_device(path)) {
        guard->path = path;
    } else {
        /* Assemblers cannot write to a pipe, and clang would replace /dev/stdout by a file. */
        guard->path = temporary_path(temporaries, "output");
        guard->copy_to = path;
    }
    return guard;
}

bool output_settle(const Guard *guard, bool keep) {
    /* A compiler may succeed and write nothing, as with -Wl,--version. */
    if (!keep || !path_is_regular(guard->path)) {
        if (guard->undo)
            chore_do_now(guard->undo);
        return keep;
    }
    if (guard->backup)
        unlink(guard->backup);
    if (guard->undo)
        chore_cancel(guard->undo);
    return !guard->copy_to || output_copy(regionof(guard), guard->path, guard->copy_to);
}
