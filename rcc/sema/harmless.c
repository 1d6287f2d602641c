#include "sema/harmless.h"

#include "sema/builtin.h"
#include "sema/place.h"
#include "support/scope.h"

typedef enum {
    HARMLESS,
    MATHS,       /* as are its `f` and `l` variants */
    OF_REGIONS,  /* harmless, if it is libregion's */
    USES_STREAM, /* harmless with a standard stream; any other may be the program's own */
    FREES,       /* but calls nothing back */
    CALLS_BACK,  /* listed only where its prefix would make it harmless */
} Conduct;

typedef struct Functions {
    Conduct conduct;
    const char *names; /* less any `__builtin_`, separated by spaces */
} Functions;

static const Functions functions[] = {
    {HARMLESS, "malloc calloc aligned_alloc posix_memalign memalign valloc pvalloc alloca strdup "
               "strndup wcsdup asprintf vasprintf __asprintf_chk __vasprintf_chk "
               "malloc_usable_size mmap"},
    {HARMLESS,
     "memcpy memmove mempcpy __mempcpy memccpy memset memcmp memchr memrchr memmem rawmemchr bcopy "
     "bzero bcmp explicit_bzero strlen strnlen strcpy strncpy stpcpy stpncpy strcat strncat "
     "strlcpy strlcat strcmp strncmp strcasecmp strncasecmp strcoll strxfrm strchr strrchr "
     "strchrnul index rindex strstr strcasestr strspn strcspn strpbrk strtok strtok_r strsep "
     "strerror strerror_r ffs wmemcpy wmemmove wmempcpy wmemset wmemcmp wmemchr wcslen wcscpy "
     "wcsncpy wcscat wcsncat wcscmp wcsncmp wcschr wcsrchr wcsstr mblen mbtowc wctomb mbrtowc "
     "wcrtomb mbstowcs wcstombs"},
    {HARMLESS,
     "isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace "
     "isupper isxdigit tolower toupper toascii iswalnum iswalpha iswdigit iswlower iswprint "
     "iswspace iswupper towlower towupper __ctype_b_loc __ctype_tolower_loc __ctype_toupper_loc "
     "__errno_location localeconv gettext dgettext dcgettext ngettext dngettext dcngettext"},
    {HARMLESS,
     "atoi atol atoll atof strtol strtoll strtoul strtoull strtoimax strtoumax strtof strtod "
     "strtold sprintf snprintf vsprintf vsnprintf __sprintf_chk __snprintf_chk __vsprintf_chk "
     "__vsnprintf_chk sscanf vsscanf abs labs llabs imaxabs div ldiv lldiv rand rand_r srand "
     "random srandom drand48 lrand48 srand48 htonl htons ntohl ntohs"},
    {HARMLESS,
     "getenv time clock clock_gettime gettimeofday getrusage difftime mktime gmtime gmtime_r "
     "localtime localtime_r strftime open close read write lseek stat fstat lstat isatty getpid "
     "feof ferror clearerr fileno pthread_self pthread_getspecific pthread_mutex_lock "
     "pthread_mutex_trylock pthread_mutex_unlock"},
    /* Whatever runs after these, the caller's locals are not read again, or not by this path. */
    {HARMLESS, "abort exit quick_exit _exit _Exit __assert_fail longjmp _longjmp siglongjmp"},
    {HARMLESS, "atexit at_quick_exit"},
    {MATHS,
     "acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 exp10 "
     "expm1 fabs fdim floor fma fmax fmin fmod frexp hypot ilogb ldexp lgamma llrint llround log "
     "log10 log1p log2 logb lrint lround modf nan nearbyint nextafter nexttoward pow remainder "
     "remquo rint round scalbln scalbn sin sincos sinh sqrt tan tanh tgamma trunc cabs carg cexp "
     "cimag clog conj cpow creal csqrt __fpclassify __isinf __isnan __signbit"},
    {OF_REGIONS, "newregion newsubregion regionof region_set_name region_name rstralloc rstralloc0 "
                 "rstrdup rstrndup rsprintf rvsprintf region_set_nomem_handler region_delete_later "
                 "region_add_cleanup region_hold region_release"},
    {USES_STREAM,
     "printf vprintf __printf_chk __vprintf_chk puts putchar getchar perror scanf fprintf vfprintf "
     "__fprintf_chk __vfprintf_chk fputs fputc putc putc_unlocked fwrite fflush fgets fgetc getc "
     "getc_unlocked ungetc fread fscanf"},
    {FREES, "free realloc reallocarray __rc_delayed_free_end __rc_zrealloc"},
    {CALLS_BACK, "apply call_with_static_chain dump_struct"},
};

struct Harmless {
    Context *sameregion context;
    Scopes *sameregion rows;
    bool freeing_harms, has_regions;
    bool may_replace_streams;
};

static void add_names(Harmless *harmless, const Functions *row) {
    Context *context = harmless->context;
    for (const char *words = row->names; *words;) {
        const Name *name = name_next_word(context->names, &words);
        scope_bind(harmless->rows, name, (void *)row);
        for (const char *suffix = "fl"; row->conduct == MATHS && *suffix; suffix++) {
            const char *variant = rsprintf(context->arena, "%s%c", name->text, *suffix);
            scope_bind(harmless->rows, name_of(context->names, variant), (void *)row);
        }
    }
}

const Harmless *harmless_new(Context *context, const Unit *unit, bool freeing_harms) {
    Harmless *harmless = ralloc(context->arena, Harmless);
    harmless->context = context;
    harmless->rows = scopes_new(context->arena);
    harmless->freeing_harms = freeing_harms;
    harmless->has_regions = uses_regions(context, unit);
    const Symbol *opener = scope_find(unit->linked, name_of(context->names, "fopencookie"));
    harmless->may_replace_streams = opener && opener->mention_count;
    for (size_t i = 0; i < LENGTH_OF(functions); i++)
        add_names(harmless, &functions[i]);
    return harmless;
}

static bool is_standard_stream(const Expr *argument) {
    argument = resolved(argument);
    return argument->kind == EXPR_NAME && argument->symbol->is_external &&
           is_among(argument->symbol->name->text, "stdin stdout stderr");
}

/* In these functions, the only parameter that points to a struct is the stream. */
static bool uses_standard_streams(const Expr *call) {
    const Type *function = type_callee(call->left->type);
    size_t position = 0;
    for (const Expr *argument = call->arguments; argument && position < function->parameter_count;
         argument = argument->next) {
        const Type *pointee = type_pointee(function->parameters[position++]);
        if (pointee && pointee->kind == TYPE_RECORD && !is_standard_stream(argument))
            return false;
    }
    return function->has_prototype;
}

bool is_harmless(const Harmless *harmless, const Symbol *function, const Expr *call) {
    if (!function)
        return false;
    if (function->is_pure)
        return true;
    const char *name = library_name(function);
    if (!name)
        return false;
    const Functions *row = scope_find(harmless->rows, name_of(harmless->context->names, name));
    if (!row)
        return after_prefix(name, "__rc_") ||
               (function->is_undeclared && is_reserved_builtin(function->name->text));
    if (row->conduct == OF_REGIONS)
        return harmless->has_regions;
    /* A program may have its own `index`, say, if it includes no header that declares one. */
    if (!function->is_system && !after_prefix(function->name->text, "__"))
        return false;
    if (row->conduct == USES_STREAM)
        return call && !harmless->may_replace_streams && uses_standard_streams(call);
    return row->conduct <= MATHS || (row->conduct == FREES && !harmless->freeing_harms);
}
