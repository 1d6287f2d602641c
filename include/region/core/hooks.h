/* What rcc calls before and after the functions of libc that keep or rearrange pointers. */
#ifndef __RC_HOOKS_H
#define __RC_HOOKS_H

#include "base.h"

struct __rc_call {
    __rc_word arguments[4]; /* the first few; zero for any that is no pointer or integer */
    __rc_word result;
    __rc_word note; /* from the hook before the call to the one after it; zero at first */
};

typedef void __rc_hook(struct __rc_call *call);

struct _IO_FILE;

__RC_BEGIN_DECLS

__rc_hook __rc_after_aio;
__rc_hook __rc_after_aio_fsync;
__rc_hook __rc_after_aio_return;
__rc_hook __rc_after_argp;
__rc_hook __rc_after_argz_extract;
__rc_hook __rc_after_closelog;
__rc_hook __rc_after_fmemopen;
__rc_hook __rc_after_getopt;
__rc_hook __rc_after_hsearch;
__rc_hook __rc_after_hsearch_r;
__rc_hook __rc_after_initstate;
__rc_hook __rc_after_key_delete;
__rc_hook __rc_after_lio_listio;
__rc_hook __rc_after_memstream;
__rc_hook __rc_after_on_exit;
__rc_hook __rc_after_openlog;
__rc_hook __rc_after_putenv;
__rc_hook __rc_after_setbuf;
__rc_hook __rc_after_setspecific;
__rc_hook __rc_after_setstate;
__rc_hook __rc_after_setvbuf;
__rc_hook __rc_after_sigaltstack;
__rc_hook __rc_after_tdelete;
__rc_hook __rc_after_timer_create;
__rc_hook __rc_after_timer_delete;
__rc_hook __rc_after_tsearch;
__rc_hook __rc_before_argp;
__rc_hook __rc_before_argz_extract;
__rc_hook __rc_before_fcloseall;
__rc_hook __rc_before_freopen;
__rc_hook __rc_before_getopt;
__rc_hook __rc_before_hdestroy;
__rc_hook __rc_before_hdestroy_r;
__rc_hook __rc_before_pclose;
__rc_hook __rc_before_tdelete;
__rc_hook __rc_before_tdestroy;

/* A stand-in, as a stream's end must be seen through a function pointer too. */
int __rc_fclose(struct _IO_FILE *stream);

__RC_END_DECLS

#endif
