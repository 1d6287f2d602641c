/* All that rcc knows of functions that it does not compile: those of the C library, the builtins,
 * and those of its own run time. A row of the table describes some functions that are alike.
 *
 * To add a column, add a field whose zero is right for a function that rcc has never heard of, and
 * set it in the rows that differ. A stage reads a function's row with `libc_row`, in
 * sema/library.h. */
#ifndef RCC_LIBC_TABLE_H
#define RCC_LIBC_TABLE_H

#include <stdbool.h>
#include <stddef.h>

/* A set of a call's arguments. Only the first few can be members. */
typedef unsigned Arguments;

#define ARGUMENT(position) ((position) < 8 ? 1U << (position) : 0U)

/* The type of a call that no declaration covers. */
typedef enum {
    RESULT_UNKNOWN,
    RESULT_VOID,
    RESULT_BOOL,
    RESULT_INT,
    RESULT_NUMBER,
    RESULT_SIZE,
    RESULT_ADDRESS,
    RESULT_STRING,
    RESULT_WIDE_STRING,
    RESULT_FIRST,     /* has the type of its first argument */
    RESULT_POINTEE,   /* or of what that points to */
    RESULT_HINT,      /* is its first argument, as a long */
    RESULT_INT_QUERY, /* a query does not evaluate its arguments */
    RESULT_SIZE_QUERY,
    RESULT_CONSTANCY, /* a query: whether its argument is a constant */
    RESULT_REFUSED,
} Result;

/* Old C may declare a function `int`, or not at all, when the C compiler or a stand-in knows that
 * it returns nothing. */
typedef enum { VOID_IF_DECLARED_SO, VOID_IF_UNDECLARED, VOID_ALWAYS } Voidness;

/* Whether a call may free one of the program's blocks, or call one of its functions. */
typedef enum {
    CONDUCT_UNKNOWN,
    HARMLESS,
    OF_REGIONS,  /* harmless, if it is libregion's */
    USES_STREAM, /* harmless with a standard stream; any other may be the program's own */
    FREES,       /* but calls nothing back */
    CALLS_BACK,  /* needed only where a reserved name would be taken for harmless */
} Conduct;

typedef enum {
    RETURNS_ONCE,
    RETURNS_NEVER,
    RETURNS_TWICE,
    RETURNS_AS_SETJMP, /* zero first, and never zero again */
} Returns;

/* Whether it ends the program and runs the exit handlers. */
typedef enum {
    EXITS_NOT,
    EXITS_WITH_STATUS,    /* its only argument */
    EXITS_AFTER_PRINTING, /* its arguments */
    EXITS_IF_STATUS,      /* the same, unless its first argument is zero */
    EXITS_THREAD,         /* only its own, and runs that one's cleanup handlers */
} Exits;

/* What inference may assume of a call. */
typedef enum {
    CALLS_UNKNOWN,
    CALLS_ROUTINE, /* a static function of the file itself, so in no row */
    CALLS_ALLOCATOR,
    CALLS_NEWREGION,
    CALLS_NEWSUBREGION,
    CALLS_REGIONOF,
    CALLS_SEARCH, /* gives null or a pointer into its first argument, and changes no pointer */
    CALLS_WRITER, /* the same, but may change what that argument points to */
    CALLS_MALLOC, /* gives null or traditional memory */
    CALLS_PURE,   /* changes no pointer */
} CallKind;

/* How it writes a range of bytes. Where types tell enough, such a call needs no stand-in. */
typedef enum {
    NOT_BULK,
    FILLS,
    COPIES,
    COPIES_TO_END, /* and returns the end of the copy */
    COPIES_SECOND, /* to its second argument, from its first */
} Bulk;

/* Whether another thread may act on what this one did before the call. */
typedef enum { SYNCHRONIZES_NOT, SYNCHRONIZES, STARTS_THREAD } Synchrony;

/* What sets one or two functions apart, and is not worth a column. */
typedef enum {
    NO_QUIRK,
    ALLOCATES_ON_STACK,
    BORROWS_IF_ONE,     /* only if its first argument is a count of 1 */
    CONSUMES_VARIABLE,  /* a cleanup function that reads its variable first, and never again */
    DESCRIBES_TYPE,     /* rcc replaces the call by a constant */
    ENDS_ARGUMENTS,     /* takes a va_list, and does not read it */
    EXPECTS,            /* is its first argument, if the second is a constant */
    FORWARDS_ARGUMENTS, /* has a meaning only as an argument of a call */
    IMPLEMENTS_RALLOC,  /* so messages call it that */
    KEEPS_FREE,         /* takes `free`, and uses it on blocks that it still points to */
    MAKES_CONTEXT,      /* on a stack that an abandoned one may have had */
    OPENS_OWN_STREAM,   /* whose reads and writes call the program */
    RESIZES,            /* its first argument, which stays valid if it fails */
    RESIZES_SLOT,       /* and is given the address of the pointer */
    SWITCHES_STACK,     /* and anything may be deleted before it returns */
} Quirk;

typedef struct LibcRow {
    const char *names; /* less any `__builtin_`, separated by spaces */

    Result result;
    Voidness voidness;

    Conduct conduct;
    Returns returns;
    Exits exits;
    Synchrony synchrony;
    Arguments runs_apart; /* a function that it runs with no caller's locals at stake */

    CallKind kind;
    Bulk bulk;
    Arguments stores;      /* it stores a pointer through these */
    Arguments updates;     /* the atomic object that it changes */
    Arguments borrows;     /* the address of a pointer, which it uses only while it runs */
    Arguments typed_array; /* the array that it fills, whose elements its rctypeof describes */

    Quirk quirk;

    bool only_sets_borrowed; /* it does not read the pointer that it borrows */
    bool copies_elements;    /* of an array, pointers among them */
    bool has_variants;       /* each name also stands with `f` or `l` after it */
    bool needs_prefix;       /* libc has no such function, so a program may have its own */

    /* What libregion has to use in its place. */
    const char *stand_in;

    /* What libregion has to run around a call; see region/core/hooks.h. */
    const char *before, *after;

    /* What --check-free has. If it has either of these, `stand_in` goes unused. */
    struct {
        const char *with_site; /* for a call: takes the site after `argument_count` arguments */
        size_t argument_count;
        const char *addressed; /* for any other mention; if NULL, the function itself will do */
    } checked;
} LibcRow;

extern const LibcRow libc_table[];
extern const size_t libc_table_length;

#endif
