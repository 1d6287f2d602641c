/* The C library's headers, with their inline functions and fortified wrappers switched on. */
#define _GNU_SOURCE
#if defined __OPTIMIZE__ && !defined _FORTIFY_SOURCE
#define _FORTIFY_SOURCE 2
#endif
#include "show.h"
#include <arpa/inet.h>
#include <assert.h>
#include <complex.h>
#include <ctype.h>
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <fenv.h>
#include <float.h>
#include <getopt.h>
#include <glob.h>
#include <iconv.h>
#include <inttypes.h>
#include <iso646.h>
#include <limits.h>
#include <link.h>
#include <locale.h>
#include <math.h>
#include <netdb.h>
#include <poll.h>
#include <pthread.h>
#include <pwd.h>
#include <regex.h>
#include <sched.h>
#include <search.h>
#include <setjmp.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdlib.h>
#include <stdnoreturn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>
#include <tgmath.h>
#include <threads.h>
#include <time.h>
#include <uchar.h>
#include <ucontext.h>
#include <unistd.h>
#include <wchar.h>
#include <wctype.h>
#ifdef __GLIBC__
#include <obstack.h>
#include <sys/queue.h>
#endif

static void on_exit_scope(void *text) { SHOW_TEXT((char *)text); }

#ifdef __GLIBC__
#define obstack_chunk_alloc malloc
#define obstack_chunk_free free

struct word { TAILQ_ENTRY(word) link; char *text; };

static void use_pointer_macros(void)
{
    struct obstack pool;
    TAILQ_HEAD(, word) queue = TAILQ_HEAD_INITIALIZER(queue);
    obstack_init(&pool);
    for (int i = 0; i < 3; i++) {
        struct word *word = obstack_alloc(&pool, sizeof *word);
        word->text = obstack_copy0(&pool, &"abc"[i], 1);
        TAILQ_INSERT_HEAD(&queue, word, link);
    }
    struct word *word = TAILQ_FIRST(&queue);
    TAILQ_REMOVE(&queue, word, link);
    TAILQ_FOREACH(word, &queue, link)
        SHOW_TEXT(word->text);
    obstack_free(&pool, NULL);
}
#endif

int main(void)
{
    char buffer[16];
    struct sigaction action = {.sa_handler = SIG_IGN}, copy;
    fd_set files;
    FD_ZERO(&files);
    FD_SET(3, &files);
    copy = action;
    assert(copy.sa_handler == SIG_IGN);
    memset(buffer, 0, sizeof buffer);
    memcpy(buffer, strdupa("copied"), 6);
    SHOW_TEXT(buffer);
    SHOW(FD_ISSET(3, &files) + toupper('a') + ntohs(1) + WEXITSTATUS(0x300));
    SHOW(isnan(1.0) + fabs(-2.0f) + creal(3 + I));
#ifdef __GLIBC__
    SHOW(TEMP_FAILURE_RETRY(4));
#endif
    pthread_cleanup_push(on_exit_scope, buffer);
    pthread_cleanup_pop(1);
#ifdef __GLIBC__
    use_pointer_macros();
#endif
}
