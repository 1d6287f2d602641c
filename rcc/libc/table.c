#include "libc/table.h"

#include "support/collections.h"

/* No name is in two rows. Every builtin that returns a pointer, or may be given one to a pointer,
 * must have a `result`. */
const LibcRow libc_table[] = {
    /* Allocation */
    {"malloc", .result = RESULT_ADDRESS, .conduct = HARMLESS, .kind = CALLS_MALLOC,
     .checked = {.with_site = "__rc_malloc_at", .argument_count = 1}},
    {"calloc", .result = RESULT_ADDRESS, .conduct = HARMLESS, .kind = CALLS_MALLOC,
     .checked = {.with_site = "__rc_calloc_at", .argument_count = 2}},
    {"aligned_alloc", .result = RESULT_ADDRESS, .conduct = HARMLESS, .kind = CALLS_MALLOC},
    {"posix_memalign", .conduct = HARMLESS, .stores = ARGUMENT(0), .borrows = ARGUMENT(0),
     .only_sets_borrowed = true},
    {"memalign valloc pvalloc wcsdup malloc_usable_size mmap", .conduct = HARMLESS},
    {"alloca", .result = RESULT_ADDRESS, .conduct = HARMLESS, .kind = CALLS_MALLOC,
     .quirk = ALLOCATES_ON_STACK},
    {"strdup", .result = RESULT_STRING, .conduct = HARMLESS, .kind = CALLS_MALLOC,
     .checked = {.with_site = "__rc_strdup_at", .argument_count = 1}},
    {"strndup", .result = RESULT_STRING, .conduct = HARMLESS, .kind = CALLS_MALLOC,
     .checked = {.with_site = "__rc_strndup_at", .argument_count = 2}},
    {"free", .result = RESULT_VOID, .voidness = VOID_ALWAYS, .conduct = FREES,
     .stand_in = "__rc_free",
     .checked = {.with_site = "__rc_free_at",
                 .argument_count = 1,
                 .addressed = "__rc_checked_free"}},
    {"realloc", .result = RESULT_ADDRESS, .conduct = FREES, .kind = CALLS_MALLOC, .quirk = RESIZES,
     .stand_in = "__rc_realloc",
     .checked = {.with_site = "__rc_realloc_at",
                 .argument_count = 2,
                 .addressed = "__rc_checked_realloc"}},
    {"reallocarray", .conduct = FREES, .quirk = RESIZES, .stand_in = "__rc_reallocarray",
     .checked = {.with_site = "__rc_reallocarray_at",
                 .argument_count = 3,
                 .addressed = "__rc_checked_reallocarray"}},
    {"alloca_with_align alloca_with_align_and_max alloca_uninitialized", .result = RESULT_ADDRESS,
     .quirk = ALLOCATES_ON_STACK},
    {"munmap", .stand_in = "__rc_munmap"},
    {"mremap", .stand_in = "__rc_mremap"},
    {"mprotect", .checked = {.addressed = "__rc_checked_mprotect"}},
    {"_obstack_begin", .quirk = KEEPS_FREE},

    /* Copying, filling and rearranging memory */
    {"memcpy", .result = RESULT_ADDRESS, .conduct = HARMLESS, .kind = CALLS_WRITER, .bulk = COPIES,
     .stand_in = "__rc_memcpy"},
    {"memmove", .result = RESULT_ADDRESS, .conduct = HARMLESS, .kind = CALLS_WRITER, .bulk = COPIES,
     .stand_in = "__rc_memmove"},
    {"mempcpy", .result = RESULT_ADDRESS, .conduct = HARMLESS, .kind = CALLS_WRITER,
     .bulk = COPIES_TO_END, .stand_in = "__rc_mempcpy"},
    {"__mempcpy", .conduct = HARMLESS, .bulk = COPIES_TO_END, .stand_in = "__rc_mempcpy"},
    {"memccpy", .result = RESULT_ADDRESS, .conduct = HARMLESS, .stand_in = "__rc_memccpy"},
    {"memset", .result = RESULT_ADDRESS, .conduct = HARMLESS, .kind = CALLS_WRITER, .bulk = FILLS,
     .stand_in = "__rc_memset"},
    {"bcopy", .result = RESULT_VOID, .voidness = VOID_ALWAYS, .conduct = HARMLESS,
     .bulk = COPIES_SECOND, .stand_in = "__rc_bcopy"},
    {"bzero", .result = RESULT_VOID, .voidness = VOID_ALWAYS, .conduct = HARMLESS, .bulk = FILLS,
     .stand_in = "__rc_bzero"},
    {"explicit_bzero", .result = RESULT_VOID, .conduct = HARMLESS, .bulk = FILLS,
     .stand_in = "__rc_explicit_bzero"},
    {"wmemcpy", .result = RESULT_WIDE_STRING, .conduct = HARMLESS, .stand_in = "__rc_wmemcpy"},
    {"wmemmove", .result = RESULT_WIDE_STRING, .conduct = HARMLESS, .stand_in = "__rc_wmemmove"},
    {"wmempcpy", .conduct = HARMLESS, .stand_in = "__rc_wmempcpy"},
    {"wmemset", .conduct = HARMLESS, .stand_in = "__rc_wmemset"},
    {"memcpy_inline", .needs_prefix = true, .result = RESULT_VOID, .bulk = COPIES,
     .stand_in = "__rc_memcpy"},
    {"__memcpy_chk", .result = RESULT_ADDRESS, .bulk = COPIES, .stand_in = "__rc_memcpy_chk"},
    {"__memmove_chk", .result = RESULT_ADDRESS, .bulk = COPIES, .stand_in = "__rc_memmove_chk"},
    {"__mempcpy_chk", .result = RESULT_ADDRESS, .bulk = COPIES_TO_END,
     .stand_in = "__rc_mempcpy_chk"},
    {"__memset_chk", .result = RESULT_ADDRESS, .bulk = FILLS, .stand_in = "__rc_memset_chk"},
    {"lsearch", .stand_in = "__rc_lsearch"},
    {"insque", .stand_in = "__rc_insque"},
    {"remque", .stand_in = "__rc_remque"},
    {"qsort", .stand_in = "__rc_qsort"},
    {"qsort_r", .stand_in = "__rc_qsort_r"},

    /* Functions that store a pointer through an argument */
    {"asprintf vasprintf", .conduct = HARMLESS, .stores = ARGUMENT(0), .borrows = ARGUMENT(0),
     .only_sets_borrowed = true},
    {"strtok_r", .conduct = HARMLESS, .stores = ARGUMENT(2), .borrows = ARGUMENT(2)},
    {"strsep", .conduct = HARMLESS, .stores = ARGUMENT(0), .borrows = ARGUMENT(0)},
    {"strtol strtoll strtoul strtoull strtoimax strtoumax strtof strtod strtold",
     .conduct = HARMLESS, .stores = ARGUMENT(1), .borrows = ARGUMENT(1),
     .only_sets_borrowed = true},
    {"getline getdelim", .stores = ARGUMENT(0), .borrows = ARGUMENT(0)},
    {"strtoq strtouq strtof32 strtof64 strtof128 strtof32x strtof64x strtol_l strtoll_l "
     "strtoul_l strtoull_l strtof_l strtod_l strtold_l wcstol wcstoll wcstoul wcstoull wcstoimax "
     "wcstoumax wcstof wcstod wcstold wcstol_l wcstoll_l wcstoul_l wcstoull_l wcstof_l wcstod_l "
     "wcstold_l mbsrtowcs mbsnrtowcs wcsrtombs wcsnrtombs pthread_join pthread_tryjoin_np "
     "pthread_timedjoin_np pthread_clockjoin_np pthread_attr_getstack "
     "pthread_attr_getstackaddr getmntent_r getutent_r setstate_r strtof32_l strtof64_l "
     "strtof128_l "
     "strtof32x_l strtof64x_l wcstoq wcstouq wcstof32 wcstof64 wcstof128 wcstof32x wcstof64x "
     "wcstof32_l wcstof64_l wcstof128_l wcstof32x_l wcstof64x_l",
     .stores = ARGUMENT(1)},
    {"scandir", .stores = ARGUMENT(1), .borrows = ARGUMENT(1), .only_sets_borrowed = true},
    {"__strtok_r wcstok readdir_r readdir64_r getutid_r getutline_r ns_initparse",
     .stores = ARGUMENT(2)},
    {"getaddrinfo", .stores = ARGUMENT(3)},
    {"getsubopt", .stores = ARGUMENT(0) | ARGUMENT(2)},
    {"iconv", .stores = ARGUMENT(1) | ARGUMENT(3)},
    {"getpwent_r getgrent_r getprotoent_r getservent_r", .stores = ARGUMENT(0) | ARGUMENT(3)},
    {"getpwnam_r getpwuid_r getgrnam_r getgrgid_r getspnam_r fgetpwent_r fgetgrent_r "
     "gethostbyname_r getprotobyname_r getprotobynumber_r",
     .stores = ARGUMENT(1) | ARGUMENT(4)},
    {"gethostbyname2_r getservbyname_r getservbyport_r", .stores = ARGUMENT(2) | ARGUMENT(5)},
    {"gethostbyaddr_r", .stores = ARGUMENT(3) | ARGUMENT(6)},
    {"getspent_r getsgent_r getnetent_r gethostent_r getrpcent_r getaliasent_r",
     .stores = ARGUMENT(0) | ARGUMENT(3)},
    {"sgetspent_r fgetspent_r getsgnam_r sgetsgent_r fgetsgent_r getnetbyname_r getrpcbyname_r "
     "getrpcbynumber_r getaliasbyname_r",
     .stores = ARGUMENT(1) | ARGUMENT(4)},
    {"getnetbyaddr_r", .stores = ARGUMENT(2) | ARGUMENT(5)},
    {"getnetgrent_r", .stores = ARGUMENT(0) | ARGUMENT(1) | ARGUMENT(2)},
    {"initstate_r ns_parserr", .stores = ARGUMENT(3)},
    {"inet6_opt_next inet6_opt_find", .stores = ARGUMENT(5)},
    {"inet6_opt_append", .stores = ARGUMENT(6)},

    /* Functions that permute or fill a vector */
    {"getopt getopt_long getopt_long_only", .before = "__rc_before_getopt",
     .after = "__rc_after_getopt"},
    {"argp_parse", .before = "__rc_before_argp", .after = "__rc_after_argp"},
    {"argz_extract", .before = "__rc_before_argz_extract", .after = "__rc_after_argz_extract"},

    /* Functions that keep a pointer, or let go of one; but see also those of streams and exits */
    {"putenv", .after = "__rc_after_putenv"},
    {"pthread_setspecific tss_set", .after = "__rc_after_setspecific"},
    {"pthread_key_delete tss_delete", .after = "__rc_after_key_delete"},
    {"sigaltstack", .stores = ARGUMENT(1), .after = "__rc_after_sigaltstack"},
    {"openlog", .after = "__rc_after_openlog"},
    {"closelog", .after = "__rc_after_closelog"},
    {"initstate", .after = "__rc_after_initstate"},
    {"setstate", .after = "__rc_after_setstate"},
    {"aio_read aio_write aio_read64 aio_write64", .after = "__rc_after_aio"},
    {"aio_fsync aio_fsync64", .after = "__rc_after_aio_fsync"},
    {"lio_listio lio_listio64", .after = "__rc_after_lio_listio"},
    {"aio_return aio_return64", .after = "__rc_after_aio_return"},
    {"timer_create", .after = "__rc_after_timer_create"},
    {"timer_delete", .after = "__rc_after_timer_delete"},
    {"hsearch", .after = "__rc_after_hsearch"},
    {"hsearch_r", .stores = ARGUMENT(2), .after = "__rc_after_hsearch_r"},
    {"hdestroy", .before = "__rc_before_hdestroy"},
    {"hdestroy_r", .before = "__rc_before_hdestroy_r"},
    {"tsearch", .after = "__rc_after_tsearch"},
    {"tdelete", .before = "__rc_before_tdelete", .after = "__rc_after_tdelete"},
    {"tdestroy", .before = "__rc_before_tdestroy"},

    /* Strings, numbers, time and system calls */
    {"__asprintf_chk __vasprintf_chk memrchr memmem rawmemchr strlcpy strlcat strcasecmp "
     "strncasecmp strcoll strxfrm strchrnul strcasestr strtok strerror strerror_r wmemcmp wcslen "
     "wcscpy wcsncpy wcscat wcsncat wcscmp wcsncmp wcsrchr wcsstr mblen mbtowc wctomb mbrtowc "
     "wcrtomb mbstowcs wcstombs isalnum isalpha isascii isblank iscntrl isdigit isgraph islower "
     "isprint ispunct isspace isupper isxdigit toascii iswalnum iswalpha iswdigit iswlower "
     "iswprint iswspace iswupper towlower towupper __ctype_tolower_loc __ctype_toupper_loc "
     "localeconv ngettext dngettext dcngettext atoll atof vsprintf vsnprintf __vsprintf_chk "
     "__vsnprintf_chk sscanf vsscanf llabs imaxabs div ldiv lldiv rand rand_r srand random "
     "srandom drand48 lrand48 srand48 htonl htons ntohl ntohs getenv time clock clock_gettime "
     "gettimeofday getrusage difftime mktime gmtime gmtime_r localtime localtime_r strftime open "
     "close read write lseek stat fstat lstat isatty getpid feof ferror clearerr fileno "
     "pthread_self pthread_getspecific pthread_mutex_lock pthread_mutex_trylock",
     .conduct = HARMLESS},
    {"memcmp strcmp strncmp", .result = RESULT_INT, .conduct = HARMLESS, .kind = CALLS_PURE},
    {"memchr", .result = RESULT_ADDRESS, .conduct = HARMLESS, .kind = CALLS_SEARCH},
    {"bcmp ffs sprintf snprintf __sprintf_chk __snprintf_chk", .result = RESULT_INT,
     .conduct = HARMLESS},
    {"strlen strspn strcspn", .result = RESULT_SIZE, .conduct = HARMLESS, .kind = CALLS_PURE},
    {"strnlen", .result = RESULT_SIZE, .conduct = HARMLESS},
    {"strcpy strncpy stpcpy strcat strncat strchr strrchr strstr strpbrk", .result = RESULT_STRING,
     .conduct = HARMLESS, .kind = CALLS_SEARCH},
    {"stpncpy index rindex gettext dgettext dcgettext", .result = RESULT_STRING,
     .conduct = HARMLESS},
    {"wmemchr wcschr", .result = RESULT_WIDE_STRING, .conduct = HARMLESS},
    {"tolower toupper __ctype_b_loc __errno_location atoi atol abs labs", .conduct = HARMLESS,
     .kind = CALLS_PURE},
    {"acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 exp10 "
     "expm1 fabs fdim floor fma fmax fmin fmod frexp hypot ilogb ldexp lgamma llrint llround log "
     "log10 log1p log2 logb lrint lround modf nan nearbyint nextafter nexttoward pow remainder "
     "remquo rint round scalbln scalbn sin sinh sqrt tan tanh tgamma trunc cabs carg cexp cimag "
     "clog conj cpow creal csqrt __fpclassify __isinf __isnan __signbit",
     .has_variants = true, .conduct = HARMLESS},
    {"sincos", .has_variants = true, .voidness = VOID_IF_UNDECLARED, .conduct = HARMLESS},
    {"__strcpy_chk __strncpy_chk __stpcpy_chk __stpncpy_chk __strcat_chk __strncat_chk",
     .result = RESULT_STRING},

    /* Streams */
    {"printf", .result = RESULT_INT, .conduct = USES_STREAM, .kind = CALLS_PURE},
    {"vprintf __vprintf_chk getchar perror scanf vfprintf fputs fputc putc putc_unlocked fwrite "
     "fflush fgets fgetc getc getc_unlocked ungetc fread fscanf",
     .conduct = USES_STREAM},
    {"__printf_chk fprintf __fprintf_chk __vfprintf_chk", .result = RESULT_INT,
     .conduct = USES_STREAM},
    {"puts putchar", .conduct = USES_STREAM, .kind = CALLS_PURE},
    {"fopencookie", .quirk = OPENS_OWN_STREAM, .after = "__rc_after_fmemopen"},
    {"fmemopen", .after = "__rc_after_fmemopen"},
    {"open_memstream open_wmemstream", .after = "__rc_after_memstream"},
    {"setbuf setbuffer", .after = "__rc_after_setbuf"},
    {"setvbuf", .after = "__rc_after_setvbuf"},
    {"freopen freopen64", .before = "__rc_before_freopen"},
    {"fclose", .stand_in = "__rc_fclose"},
    {"pclose", .before = "__rc_before_pclose"},
    {"fcloseall", .before = "__rc_before_fcloseall"},

    /* Exits, jumps and threads. An exit or a jump is harmless whatever runs next: the caller's
     * locals are not read again, or not by this path. */
    {"abort _exit _Exit", .result = RESULT_VOID, .voidness = VOID_IF_UNDECLARED,
     .conduct = HARMLESS, .returns = RETURNS_NEVER},
    {"exit", .result = RESULT_VOID, .voidness = VOID_IF_UNDECLARED, .conduct = HARMLESS,
     .returns = RETURNS_NEVER, .exits = EXITS_WITH_STATUS},
    {"quick_exit", .conduct = HARMLESS, .exits = EXITS_WITH_STATUS},
    {"__assert_fail _longjmp siglongjmp", .conduct = HARMLESS},
    {"longjmp", .result = RESULT_VOID, .conduct = HARMLESS, .returns = RETURNS_NEVER},
    {"atexit at_quick_exit", .conduct = HARMLESS, .runs_apart = ARGUMENT(0)},
    {"unreachable trap", .needs_prefix = true, .result = RESULT_VOID, .returns = RETURNS_NEVER},
    {"setjmp", .result = RESULT_INT, .returns = RETURNS_AS_SETJMP},
    {"_setjmp sigsetjmp __sigsetjmp", .returns = RETURNS_AS_SETJMP},
    {"getcontext", .returns = RETURNS_TWICE},
    {"err errx verr verrx", .exits = EXITS_AFTER_PRINTING},
    {"error", .exits = EXITS_IF_STATUS},
    {"pthread_exit thrd_exit", .exits = EXITS_THREAD},
    {"__pthread_cleanup_routine", .quirk = CONSUMES_VARIABLE},
    {"pthread_create", .synchrony = STARTS_THREAD, .runs_apart = ARGUMENT(2)},
    {"thrd_create", .synchrony = STARTS_THREAD, .runs_apart = ARGUMENT(1)},
    {"pthread_mutex_unlock", .conduct = HARMLESS, .synchrony = SYNCHRONIZES},
    {"pthread_rwlock_unlock pthread_spin_unlock pthread_cond_wait pthread_cond_timedwait "
     "pthread_cond_clockwait pthread_barrier_wait mtx_unlock cnd_wait cnd_timedwait",
     .synchrony = SYNCHRONIZES},
    {"pthread_key_create tss_create", .runs_apart = ARGUMENT(1)},
    {"on_exit", .runs_apart = ARGUMENT(0), .after = "__rc_after_on_exit"},
    {"swapcontext", .quirk = SWITCHES_STACK, .stand_in = "__rc_swapcontext"},
    {"makecontext", .quirk = MAKES_CONTEXT, .runs_apart = ARGUMENT(1)},

    /* Atomic builtins */
    {"nontemporal_store", .needs_prefix = true, .result = RESULT_VOID, .updates = ARGUMENT(1)},
    {"__atomic_load", .result = RESULT_VOID, .stores = ARGUMENT(1)},
    {"__atomic_store __atomic_store_n __c11_atomic_init __c11_atomic_store __sync_lock_release",
     .result = RESULT_VOID, .updates = ARGUMENT(0)},
    {"__atomic_exchange", .result = RESULT_VOID, .stores = ARGUMENT(2), .updates = ARGUMENT(0)},
    {"__atomic_clear", .result = RESULT_VOID},
    {"__atomic_compare_exchange __atomic_compare_exchange_n __c11_atomic_compare_exchange_strong "
     "__c11_atomic_compare_exchange_weak",
     .result = RESULT_BOOL, .stores = ARGUMENT(1), .updates = ARGUMENT(0)},
    {"__atomic_test_and_set __atomic_is_lock_free __atomic_always_lock_free",
     .result = RESULT_BOOL},
    {"__sync_bool_compare_and_swap", .result = RESULT_BOOL, .updates = ARGUMENT(0)},
    {"nontemporal_load __atomic_load_n __c11_atomic_load __c11_atomic_fetch_and "
     "__c11_atomic_fetch_or __c11_atomic_fetch_xor",
     .result = RESULT_POINTEE},
    {"__atomic_exchange_n __atomic_fetch_add __atomic_fetch_sub __atomic_fetch_and "
     "__atomic_fetch_or __atomic_fetch_xor __atomic_fetch_nand __atomic_add_fetch "
     "__atomic_sub_fetch __atomic_and_fetch __atomic_or_fetch __atomic_xor_fetch "
     "__atomic_nand_fetch __c11_atomic_exchange __c11_atomic_fetch_add __c11_atomic_fetch_sub "
     "__sync_fetch_and_add __sync_fetch_and_sub __sync_fetch_and_and __sync_fetch_and_or "
     "__sync_fetch_and_xor __sync_fetch_and_nand __sync_add_and_fetch __sync_sub_and_fetch "
     "__sync_and_and_fetch __sync_or_and_fetch __sync_xor_and_fetch __sync_nand_and_fetch "
     "__sync_val_compare_and_swap __sync_lock_test_and_set __sync_swap",
     .result = RESULT_POINTEE, .updates = ARGUMENT(0)},

    /* Other builtins */
    {"apply", .result = RESULT_REFUSED, .conduct = CALLS_BACK},
    {"call_with_static_chain", .result = RESULT_FIRST, .conduct = CALLS_BACK},
    {"dump_struct", .result = RESULT_NUMBER, .conduct = CALLS_BACK},
    {"prefetch debugtrap va_start va_copy c23_va_start ms_va_start ms_va_end ms_va_copy assume "
     "__clear_cache clear_padding",
     .result = RESULT_VOID},
    {"va_end", .needs_prefix = true, .result = RESULT_VOID, .quirk = ENDS_ARGUMENTS},
    {"add_overflow sub_overflow mul_overflow is_aligned", .result = RESULT_BOOL},
    {"clz clzl clzll ctz ctzl ctzll popcount popcountl popcountll ffsl ffsll parity isnan isinf "
     "isinf_sign isfinite signbit fpclassify LINE va_arg_pack_len",
     .result = RESULT_INT},
    {"tgmath shufflevector", .result = RESULT_NUMBER},
    {"assume_aligned return_address frame_address extract_return_addr frob_return_addr "
     "stack_address thread_pointer dwarf_cfa stack_save next_arg apply_args function_start",
     .result = RESULT_ADDRESS},
    {"char_memchr FILE FILE_NAME FUNCTION", .result = RESULT_STRING},
    {"shuffle assoc_barrier speculation_safe_value align_up align_down annotation "
     "preserve_access_index",
     .result = RESULT_FIRST},
    {"expect", .needs_prefix = true, .result = RESULT_HINT, .kind = CALLS_PURE, .quirk = EXPECTS},
    {"expect_with_probability unpredictable", .result = RESULT_HINT},
    {"constant_p", .result = RESULT_CONSTANCY},
    {"classify_type", .result = RESULT_INT_QUERY},
    {"object_size dynamic_object_size", .result = RESULT_SIZE_QUERY},
    {"addressof", .result = RESULT_REFUSED},
    {"va_arg_pack", .quirk = FORWARDS_ARGUMENTS},

    /* libregion and libccount */
    {"newregion", .conduct = OF_REGIONS, .kind = CALLS_NEWREGION},
    {"newsubregion", .conduct = OF_REGIONS, .kind = CALLS_NEWSUBREGION},
    {"regionof", .conduct = OF_REGIONS, .kind = CALLS_REGIONOF},
    {"region_set_name region_name region_set_nomem_handler region_delete_later "
     "region_add_cleanup region_hold region_release",
     .conduct = OF_REGIONS},
    {"rstralloc rstralloc0 rstrdup rstrndup rsprintf rvsprintf", .conduct = OF_REGIONS,
     .kind = CALLS_ALLOCATOR},
    {"__rc_delayed_free_end", .conduct = FREES,
     .checked = {.with_site = "__rc_delayed_free_end_at", .argument_count = 0}},
    {"__rc_zrealloc", .conduct = FREES, .borrows = ARGUMENT(0), .quirk = RESIZES_SLOT,
     .checked = {.with_site = "__rc_zrealloc_at", .argument_count = 2}},
    {"__rc_alloc", .kind = CALLS_ALLOCATOR, .quirk = IMPLEMENTS_RALLOC},
    {"__rc_typed_ralloc __rc_typed_rarrayalloc", .kind = CALLS_ALLOCATOR},
    {"__rc_newregion", .kind = CALLS_NEWREGION},
    {"__rc_newsubregion", .kind = CALLS_NEWSUBREGION},
    {"__rc_extend", .kind = CALLS_SEARCH, .copies_elements = true, .typed_array = ARGUMENT(1)},
    {"__rc_type_of", .kind = CALLS_PURE, .quirk = DESCRIBES_TYPE},
    {"__rc_try_delete __rc_reset __rc_take", .borrows = ARGUMENT(0)},
    {"__rc_array_push", .borrows = ARGUMENT(1), .copies_elements = true},
    {"__rc_deleteregion_array", .borrows = ARGUMENT(1), .quirk = BORROWS_IF_ONE},
    {"__rc_typed_copy", .copies_elements = true, .typed_array = ARGUMENT(0)},
};

const size_t libc_table_length = LENGTH_OF(libc_table);
