#include "script.h"

enum { MAIN, FIBONACCI, AVERAGE, RECORDS, SHUFFLE, RECENT, FUNCTIONS };
enum { DEEPEST_BLOCK = 4 };

/* An opcode and its operands. */
static const int script[][4] = {
    {FUNCTION, MAIN},
    {MAKE_ARRAY, 1},
    {LOAD, 2, 15},
    {CALL, 2, FIBONACCI},
    {APPEND, 1, 2},
    {MOVE, 2, 0},
    {CALL, 2, AVERAGE},
    {APPEND, 1, 2},
    {LOAD, 2, 300},
    {MOVE, 4, 2},
    {MOVE, 5, 0},
    {CALL, 4, RECORDS},
    {MOVE, 3, 4},
    {MOVE, 5, 2},
    {CALL, 4, SHUFFLE},
    {MOVE, 5, 2},
    {CALL, 4, RECENT},
    {APPEND, 1, 4},
    {SORT, 3},
    {APPEND, 1, 3},
    {RETURN, 1},

    /* (n): calls and returns. */
    {FUNCTION, FIBONACCI},
    {LOAD, 1, 2},
    {IF_LESS, 0, 1},
    {RETURN, 0},
    {END_IF},
    {LOAD, 1, -1},
    {ADD, 2, 0, 1},
    {CALL, 2, FIBONACCI},
    {ADD, 3, 0, 1},
    {ADD, 3, 3, 1},
    {CALL, 3, FIBONACCI},
    {ADD, 2, 2, 3},
    {RETURN, 2},

    /* (seed): arithmetic on integers and reals. */
    {FUNCTION, AVERAGE},
    {LOAD, 1, 2000},
    {LOAD, 2, 75},
    {LOAD, 3, 65537},
    {LOAD, 4, 0},
    {FOR, 5, 1},
    {MULTIPLY, 0, 0, 2},
    {ADD, 0, 0, 5},
    {MODULO, 0, 0, 3},
    {DIVIDE, 6, 0, 1},
    {ADD, 4, 4, 6},
    {END_FOR},
    {RETURN, 4},

    /* (count, seed): an array of [name, number]. Names differ, so that sorting has one result. */
    {FUNCTION, RECORDS},
    {LOAD, 2, 75},
    {LOAD, 3, 65537},
    {MAKE_ARRAY, 4},
    {FOR, 5, 0},
    {MULTIPLY, 1, 1, 2},
    {ADD, 1, 1, 2},
    {MODULO, 1, 1, 3},
    {CONCATENATE, 6, 1, 3},
    {CONCATENATE, 6, 6, 5},
    {MAKE_ARRAY, 7},
    {APPEND, 7, 6},
    {APPEND, 7, 1},
    {APPEND, 4, 7},
    {END_FOR},
    {RETURN, 4},

    /* (records, count): swaps each record with one that its number picks, several times over. */
    {FUNCTION, SHUFFLE},
    {LOAD, 2, 1},
    {LOAD, 3, 8},
    {FOR, 4, 3},
    {FOR, 5, 1},
    {GET, 6, 0, 5},
    {GET, 7, 6, 2},
    {ADD, 7, 7, 4},
    {MODULO, 7, 7, 1},
    {GET, 8, 0, 7},
    {SET, 0, 5, 8},
    {SET, 0, 7, 6},
    {END_FOR},
    {END_FOR},
    {RETURN, 0},

    /* (records, count): the last few, in a queue that shifts at each step. */
    {FUNCTION, RECENT},
    {LOAD, 2, 0},
    {LOAD, 3, 12},
    {MAKE_ARRAY, 4},
    {FOR, 5, 1},
    {GET, 6, 0, 5},
    {INSERT, 4, 2, 6},
    {IF_LESS, 3, 5},
    {REMOVE, 6, 4, 3},
    {END_IF},
    {END_FOR},
    {RETURN, 4},
};

enum { LENGTH = sizeof script / sizeof *script };

struct instruction *load_script(pool p) {
    struct instruction *code = NEW_ARRAY(p, LENGTH, struct instruction);
    size_t starts[FUNCTIONS] = {0}, blocks[DEEPEST_BLOCK] = {0}, depth = 0;
    for (size_t i = 0; i < LENGTH; i++) {
        const int *words = script[i];
        code[i] = (struct instruction){words[0], words[1], words[2], words[3], NULL};
        if (words[0] == FUNCTION) {
            starts[words[1]] = i;
        } else if (words[0] == IF_LESS || words[0] == FOR) {
            blocks[depth++] = i;
        } else if (words[0] == END_IF) {
            code[blocks[--depth]].target = &code[i];
        } else if (words[0] == END_FOR) {
            code[i].target = &code[blocks[--depth]];
        }
    }
    for (size_t i = 0; i < LENGTH; i++)
        if (code[i].opcode == CALL)
            code[i].target = &code[starts[code[i].b]];
    return code;
}
