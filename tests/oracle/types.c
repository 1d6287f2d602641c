/* The tables of types and members. They must agree with world.h. */
#include "types.h"

#include <string.h>

const struct type_info types[TYPE_COUNT] = {
    [T_VOID] = {"void ", 0, T_VOID, T_VOID, Q_NONE},
    [T_LONG] = {"long ", 1, T_LONG, T_VOID, Q_NONE},
    [T_CHAR] = {"char ", 1, T_CHAR, T_VOID, Q_NONE},
    [T_REGION] = {"region ", 1, T_REGION, T_VOID, Q_NONE},
    [T_HOME] = {"region sameregion ", 1, T_REGION, T_VOID, Q_SAMEREGION},
    [T_NODE_PTR] = {"struct node *", 1, T_NODE_PTR, T_NODE, Q_NONE},
    [T_SAME] = {"struct node *sameregion ", 1, T_NODE_PTR, T_NODE, Q_SAMEREGION},
    [T_UP] = {"struct node *parentptr ", 1, T_NODE_PTR, T_NODE, Q_PARENTPTR},
    [T_ROOT] = {"struct node *traditional norefcount ", 1, T_NODE_PTR, T_NODE, Q_TRADITIONAL},
    [T_PAIR_PTR] = {"struct pair *", 1, T_PAIR_PTR, T_PAIR, Q_NONE},
    [T_HANDLE_PTR] = {"region *", 1, T_HANDLE_PTR, T_REGION, Q_NONE},
    [T_SLOT] = {"struct node **", 1, T_SLOT, T_NODE_PTR, Q_NONE},
    [T_SAME_SLOT] = {"struct node *sameregion *", 1, T_SAME_SLOT, T_SAME, Q_NONE},
    [T_UP_SLOT] = {"struct node *parentptr *", 1, T_UP_SLOT, T_UP, Q_NONE},
    [T_UNION] = {"union variant ", 1, T_UNION, T_VOID, Q_NONE},
    [T_PAIR] = {"struct pair ", 3, T_PAIR, T_VOID, Q_NONE},
    [T_NODE] = {"struct node ", MAX_TYPE_CELLS, T_NODE, T_VOID, Q_NONE},
    [T_PTRS] = {"two_pointers ", 2, T_PTRS, T_VOID, Q_NONE},
    [T_PAIRS] = {"two_pairs ", 6, T_PAIRS, T_VOID, Q_NONE},
};

const struct member members[] = {
    {".node", T_UNION, T_NODE_PTR, 0, 2}, {".number", T_UNION, T_LONG, 0, 1},
    {".letter", T_UNION, T_CHAR, 0, 1},   {".first", T_PAIR, T_NODE_PTR, 0, 3},
    {".key", T_PAIR, T_LONG, 1, 1},       {".as", T_PAIR, T_UNION, 2, 4},
    {".link", T_NODE, T_NODE_PTR, 0, 4},  {".same", T_NODE, T_SAME, 1, 4},
    {".up", T_NODE, T_UP, 2, 3},          {".root", T_NODE, T_ROOT, 3, 1},
    {".home", T_NODE, T_HOME, 4, 1},      {".other", T_NODE, T_REGION, 5, 1},
    {".pairs", T_NODE, T_PAIRS, 6, 3},    {"[0]", T_PTRS, T_NODE_PTR, 0, 1},
    {"[1]", T_PTRS, T_NODE_PTR, 1, 1},    {"[0]", T_PAIRS, T_PAIR, 0, 2},
    {"[1]", T_PAIRS, T_PAIR, 3, 1},
};

const int member_count = sizeof members / sizeof *members;

const struct member *find_member(const char *text) {
    const struct member *member = members;
    while (strcmp(member->text, text) != 0)
        member++;
    return member;
}

bool is_pointer(enum type type) {
    return type >= T_REGION && type < T_UNION;
}

bool is_aggregate(enum type type) {
    return type >= T_UNION;
}

bool is_array(enum type type) {
    return type >= T_PTRS;
}

enum qualifier qualifier_at(enum type type, int cell) {
    if (type != T_NODE)
        return types[type].qualifier;
    for (int i = 0; i < member_count; i++)
        if (members[i].owner == T_NODE && members[i].offset == cell)
            return types[members[i].type].qualifier;
    return Q_NONE;
}
