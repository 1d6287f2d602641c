/* Starts the C compiler and waits for it. */
#include "driver/process.h"

#include "driver/cleanup.h"
#include "driver/complain.h"
#include "driver/files.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* Set for the compiler, so that an rcc behind any link or wrapper script knows not to recurse. */
static const char nesting_variable[] = "RCC_IS_PARENT";

Compiler *compiler_new(region r, const Words *command, Temporaries *temporaries) {
    if (getenv(nesting_variable)) {
        complain("rcc cannot be its own C compiler; name a real one with --cc or RCC_CC");
        return NULL;
    }
    setenv(nesting_variable, "1", 1);
    Compiler *compiler = ralloc(r, Compiler);
    compiler->command = command;
    compiler->temporaries = temporaries;
    return compiler;
}

static void redirect(posix_spawn_file_actions_t *actions, int descriptor, const char *path) {
    int flags = descriptor == STDIN_FILENO ? O_RDONLY : O_WRONLY | O_CREAT | O_TRUNC;
    if (path)
        posix_spawn_file_actions_addopen(actions, descriptor, path, flags, S_IRUSR | S_IWUSR);
}

/* Returns 0 or an errno value. */
static int start(const Compiler *compiler, const Words *arguments, Streams streams, pid_t *child) {
    Words *line = words_new(regionof(compiler));
    words_add_all(line, compiler->command);
    words_add_all(line, arguments);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    redirect(&actions, STDIN_FILENO, streams.input);
    redirect(&actions, STDOUT_FILENO, streams.output);
    redirect(&actions, STDERR_FILENO, streams.errors);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

    posix_spawnattr_setsigmask(&attributes, cleanup_pause());
    int error =
        posix_spawnp(child, line->items[0], &actions, &attributes, (char **)line->items, environ);
    cleanup_set_child(error ? 0 : *child);
    cleanup_resume();

    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* For a command line too long for exec: "@FILE", or NULL on failure. */
static const Words *as_response_file(const Compiler *compiler, const Words *arguments) {
    region r = regionof(compiler);
    const char *path = temporary_path(compiler->temporaries, "arguments");
    FILE *stream = file_create(path);
    if (!stream)
        return NULL;
    words_write(arguments, stream);
    Words *words = words_new(r);
    words_add(words, rsprintf(r, "@%s", path));
    return file_close(stream, path) ? words : NULL;
}

static bool await(pid_t child, const char *name) {
    int status = 0;
    pid_t ended = 0;
    do
        ended = waitpid(child, &status, 0);
    while (ended < 0 && errno == EINTR);
    cleanup_pause();
    cleanup_set_child(0);
    cleanup_resume();

    if (ended < 0)
        return complain_cannot("wait for the C compiler", name);
    if (WIFSIGNALED(status))
        return complain("the C compiler '%s' was killed: %s", name, strsignal(WTERMSIG(status)));
    return WEXITSTATUS(status) == 0;
}

bool compiler_run(Compiler *compiler, const Words *arguments, Streams streams) {
    if (compiler->missing)
        return false;
    const char *name = compiler->command->items[0];
    pid_t child = 0;
    int error = start(compiler, arguments, streams, &child);
    if (error == E2BIG) {
        arguments = as_response_file(compiler, arguments);
        if (!arguments)
            return false;
        error = start(compiler, arguments, streams, &child);
    }
    if (!error)
        return await(child, name);
    compiler->missing = true;
    return complain("cannot run the C compiler '%s': %s (--cc or RCC_CC names another)", name,
                    strerror(error));
}

void compiler_print_version(region r, const Words *command) {
    const Compiler *compiler = getenv(nesting_variable) ? NULL : compiler_new(r, command, NULL);
    pid_t child = 0;
    if (compiler &&
        start(compiler, words_split(r, "--version"), (Streams){.errors = "/dev/null"}, &child) == 0)
        await(child, command->items[0]);
}
