#include "rlang/calls.h"

#include "sema/builtin.h"
#include "sema/place.h"

static const struct {
    CallKind kind;
    const char *names;
} known_functions[] = {
    {CALLS_ALLOCATOR, "__rc_alloc __rc_typed_ralloc __rc_typed_rarrayalloc rstralloc rstralloc0 "
                      "rstrdup rstrndup rsprintf rvsprintf"},
    {CALLS_NEWREGION, "__rc_newregion newregion"},
    {CALLS_NEWSUBREGION, "__rc_newsubregion newsubregion"},
    {CALLS_REGIONOF, "regionof"},
    {CALLS_SEARCH,
     "strchr strrchr strstr strpbrk memchr strcpy strncpy stpcpy strcat strncat __rc_extend"},
    {CALLS_WRITER, "memcpy memmove mempcpy memset"},
    {CALLS_MALLOC, "malloc calloc realloc aligned_alloc strdup strndup alloca"},
    {CALLS_PURE,
     "expect strlen strcmp strncmp strspn strcspn memcmp abs labs atoi atol tolower toupper "
     "puts putchar printf __ctype_b_loc __errno_location __rc_type_of"},
};

Routine *called_routine(const Step *step) {
    const Symbol *callee = step->expr ? called_function(step->expr) : NULL;
    /* The linker may replace an exported function. */
    return callee && callee->definition && !callee->is_external ? callee->definition->routine
                                                                : NULL;
}

static const char *callee_name(const Step *step) {
    return step->expr ? library_name(called_function(step->expr)) : NULL;
}

CallKind call_kind(const Step *step) {
    if (called_routine(step))
        return CALLS_ROUTINE;
    const char *name = callee_name(step);
    for (size_t i = 0; name && i < LENGTH_OF(known_functions); i++)
        if (is_among(name, known_functions[i].names))
            return known_functions[i].kind;
    return CALLS_UNKNOWN;
}

bool call_copies_memory(const Step *step) {
    return is_among(callee_name(step),
                    "memcpy memmove mempcpy bcopy __rc_array_push __rc_extend __rc_typed_copy");
}
