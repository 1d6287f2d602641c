/* Keeps a list of files to remove or put back. A signal handler walks it, so the list changes only
 * while signals are blocked, and the walk calls only async-signal-safe functions. */
#include "driver/cleanup.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

struct Chore {
    Chore *older;
    const char *path;
    const char *new_path; /* NULL to remove it */
    volatile sig_atomic_t pending;
};

static Chore *newest;
static pid_t running_child;
static sigset_t usual_mask;

void chore_cancel(Chore *chore) {
    chore->pending = 0;
}

static void perform(Chore *chore) {
    if (!chore->pending)
        return;
    if (chore->new_path)
        rename(chore->path, chore->new_path);
    else if (unlink(chore->path) != 0)
        rmdir(chore->path);
    chore_cancel(chore);
}

static void perform_all(void) {
    for (Chore *chore = newest; chore; chore = chore->older)
        perform(chore);
}

static void on_fatal_signal(int number) {
    if (running_child && kill(running_child, number) == 0)
        waitpid(running_child, NULL, 0);
    running_child = 0;
    perform_all();
    raise(number);
}

/* Unlike SIG_IGN, a handler is not passed on to the C compiler. */
static void carry_on(int number) {
    (void)number;
}

/* A signal that is ignored, as under nohup, or that a sanitizer handles, stays so. */
static void handle(int number, void (*handler)(int), int flags) {
    struct sigaction action;
    if (sigaction(number, NULL, &action) != 0 || action.sa_handler != SIG_DFL)
        return;
    action.sa_handler = handler;
    action.sa_flags = flags;
    sigfillset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void cleanup_start(void) {
    static const int fatal[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE,
                                SIGALRM, SIGXCPU, SIGABRT, SIGSEGV, SIGBUS};
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
        handle(fatal[i], on_fatal_signal, (int)SA_RESETHAND);
    handle(SIGXFSZ, carry_on, 0); /* the write fails instead, and is reported */
    signal(SIGCHLD, SIG_DFL);     /* were it ignored, children would leave no exit status */
    atexit(cleanup_finish);
}

const sigset_t *cleanup_pause(void) {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &usual_mask);
    return &usual_mask;
}

void cleanup_resume(void) {
    sigprocmask(SIG_SETMASK, &usual_mask, NULL);
}

void cleanup_finish(void) {
    cleanup_pause();
    perform_all();
    newest = NULL;
    cleanup_resume();
}

void chore_do_now(Chore *chore) {
    cleanup_pause();
    perform(chore);
    cleanup_resume();
}

Chore *cleanup_rename(region r, const char *path, const char *new_path) {
    Chore *chore = ralloc(r, Chore);
    *chore = (Chore){.older = newest, .path = path, .new_path = new_path, .pending = 1};
    newest = chore;
    return chore;
}

Chore *cleanup_remove(region r, const char *path) {
    return cleanup_rename(r, path, NULL);
}

void cleanup_set_child(pid_t child) {
    running_child = child;
}
