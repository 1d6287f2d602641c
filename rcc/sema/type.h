/* C's types, with RC's two additions: where a pointer may point, and whether a function deletes. */
#ifndef RCC_SEMA_TYPE_H
#define RCC_SEMA_TYPE_H

#include "support/collections.h"
#include "support/token.h"

#include <stdint.h>

/* Integers are in order of rank, each signed one before its unsigned twin. */
typedef enum {
    TYPE_ERROR, /* already reported */
    TYPE_VOID,
    TYPE_BOOL,
    TYPE_CHAR,
    TYPE_SCHAR,
    TYPE_UCHAR,
    TYPE_SHORT,
    TYPE_USHORT,
    TYPE_INT,
    TYPE_UINT,
    TYPE_LONG,
    TYPE_ULONG,
    TYPE_LLONG,
    TYPE_ULLONG,
    TYPE_INT128,
    TYPE_UINT128,
    TYPE_ENUM,
    TYPE_FLOAT,
    TYPE_DOUBLE,
    TYPE_LDOUBLE,
    TYPE_NUMBER, /* some other type that holds no pointer: _Float128, _BitInt, a builtin's result */
    TYPE_COMPLEX,
    TYPE_VECTOR,
    TYPE_VA_LIST,
    TYPE_POINTER,
    TYPE_ARRAY,
    TYPE_FUNCTION,
    TYPE_RECORD,
} TypeKind;

enum { QUALIFIER_CONST = 1, QUALIFIER_VOLATILE = 2, QUALIFIER_RESTRICT = 4, QUALIFIER_ATOMIC = 8 };

typedef enum {
    ANNOTATION_NONE,
    ANNOTATION_SAMEREGION,
    ANNOTATION_PARENTPTR,
    ANNOTATION_TRADITIONAL,
} Annotation;

/* Array lengths that are not numbers. */
enum { LENGTH_OMITTED = -1, LENGTH_UNKNOWN = -2, LENGTH_VARIABLE = -3 };

typedef struct Type Type;

typedef struct Member {
    const Name *name; /* NULL for an anonymous struct or union, or padding */
    const Token *token;
    const Type *type;
    int64_t offset;       /* if the record's size is known */
    size_t first_pointer; /* how many pointers come before it in the record */
    int64_t width;        /* of a bit-field, or LENGTH_UNKNOWN */
    bool is_bit_field;
    const Name *sameregion twin; /* of a bit-field in a union: a member that starts where it does */
    bool is_first;               /* it starts where the record does */
    bool is_variant;             /* shares its storage with a pointer, through a union */
    bool replaces_pointer;       /* a scalar in a union, beside a pointer */
    bool is_packed;              /* may be misaligned */
    bool is_exposed;             /* its address is taken */
    bool is_exposed_variant;     /* a pointer is made to a union member that it is part of */
    const struct Member *sameregion holder; /* the anonymous member that a field comes from */
    struct Member *sameregion next;
} Member;

typedef struct Extent {
    int64_t size, alignment; /* 0 where only the C compiler can tell; but see extent_has_size */
} Extent;

/* A struct, union or enum. */
typedef struct Tag {
    const Name *name;
    int keyword;
    bool is_union;
    bool is_header;               /* it is the first member of some struct, so more may follow it */
    bool is_defined, is_complete; /* from the opening brace, and from the closing one */
    bool is_packed, has_odd_layout; /* by an attribute */
    LIST(Member) members;
    VECTOR(Member *) fields; /* the named ones, also those of anonymous members */
    const Type *underlying;  /* of an enum */
    Extent extent;
    unsigned contents, depth;
    size_t pointer_count;
} Tag;

struct Type {
    TypeKind kind;
    unsigned qualifiers; /* an array's are on its element */
    Annotation annotation;
    unsigned depth;   /* see type_depth */
    const Type *base; /* the pointee, element or result */
    int64_t length;
    Tag *tag;
    const char *name; /* of a TYPE_NUMBER, if it has one */

    const Type **parameters; /* a K&R definition has them too, but no prototype */
    size_t parameter_count;
    bool has_prototype, is_variadic, is_deleting, is_nofree;
    bool is_plain_main; /* it is deleting by name alone */

    bool is_realigned;  /* by an attribute */
    bool is_norefcount; /* the slot counts against regions, but never against malloc's blocks */
};

/* One of the kinds that need no further detail. */
const Type *type_basic(TypeKind kind);

Type *type_new(region arena, TypeKind kind, const Type *base);
Type *type_copy(region arena, const Type *type);
const Type *type_pointer_to(region arena, const Type *pointee);
const Type *type_array_of(region arena, const Type *element, int64_t length);
const Type *type_qualified(region arena, const Type *type, unsigned qualifiers);
const Type *type_unqualified(region arena, const Type *type);

/* The type of the value that an expression of this type yields. */
const Type *type_decayed(region arena, const Type *type);

/* How far a walk over bases, parameters and members can go. None follows a pointer to members. */
unsigned type_depth(const Type *type);

bool type_is_integer(const Type *type);
bool type_is_character(const Type *type);
bool type_is_aggregate(const Type *type);
bool type_is_variably_modified(const Type *type);

/* What a value of this type points to, once decayed; NULL if it is no pointer. */
const Type *type_pointee(const Type *type);

/* The function type that calling a value of this type would use, or NULL. */
const Type *type_callee(const Type *type);

/* The innermost element of an array; any other type itself. */
const Type *type_element(const Type *type);

/* Once they are all known; finding one relies on it. */
void tag_sort_fields(Tag *record);
const Member *type_find_field(const Type *record, const Name *name);

const char *annotation_name(Annotation annotation);

/* Whether it is `region`. */
bool type_is_handle(const Type *type);

#endif
