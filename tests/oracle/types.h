/* The types of world.h as the model sees them: rows of cells, one for each pointer or number. */
#ifndef ORACLE_TYPES_H
#define ORACLE_TYPES_H

#include <stdbool.h>

enum type {
    T_VOID,
    T_LONG,
    T_CHAR,
    T_REGION,
    T_HOME,
    T_NODE_PTR,
    T_SAME,
    T_UP,
    T_ROOT,
    T_PAIR_PTR,
    T_HANDLE_PTR,
    T_SLOT,
    T_SAME_SLOT,
    T_UP_SLOT,
    T_UNION,
    T_PAIR,
    T_NODE,
    T_PTRS,
    T_PAIRS,
    TYPE_COUNT
};

enum qualifier { Q_NONE, Q_SAMEREGION, Q_PARENTPTR, Q_TRADITIONAL };
enum { MAX_TYPE_CELLS = 12, MAX_ELEMENTS = 3 };

struct type_info {
    const char *spelling; /* what precedes the name in a declaration */
    int cells;
    enum type value;  /* without the qualifier */
    enum type target; /* of a pointer that can be followed */
    enum qualifier qualifier;
};

/* A field or an element. */
struct member {
    const char *text;
    enum type owner, type;
    int offset;
    int weight; /* how often programs use it */
};

extern const struct type_info types[TYPE_COUNT];
extern const struct member members[];
extern const int member_count;

/* By its text, such as ".first". */
const struct member *find_member(const char *text);

bool is_pointer(enum type type);
bool is_aggregate(enum type type);
bool is_array(enum type type);
enum qualifier qualifier_at(enum type type, int cell);

#endif
