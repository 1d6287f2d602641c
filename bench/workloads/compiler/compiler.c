/* A compiler and its interpreter. Each function is parsed and translated in a pool of its own; its
 * code goes to the program's pool. Then every function is run. */
#include "generate.h"
#include "source.h"

enum { DEEPEST_STACK = 32 };

static int32_t run(int32_t *const *functions, size_t number, int32_t a, int32_t b) {
    int32_t frame[VARIABLES] = {a, b}, stack[DEEPEST_STACK] = {0}, *top = stack + 1;
    for (const int32_t *at = functions[number];; at += 2) {
        ptrdiff_t operand = at[1];
        switch (at[0]) {
        case PUSH:
            *++top = at[1];
            break;
        case LOAD:
            *++top = frame[operand];
            break;
        case STORE:
            frame[operand] = *top--;
            break;
        case CALL:
            top--;
            *top = run(functions, (size_t)operand, top[0], top[1]);
            break;
        case RETURN:
            return *top;
        case JUMP:
            at += 2 * operand;
            break;
        case JUMP_IF_ZERO:
            at += *top-- ? 0 : 2 * operand;
            break;
        case COUNT_DOWN:
            if (--*top)
                at += 2 * operand;
            else
                top--;
            break;
        default:
            top--;
            *top = operate(at[0], top[0], top[1]);
        }
    }
}

uint64_t workload(size_t size) deletes {
    size_t count = size * 200;
    char *source = write_source(count);
    const char *text = source;
    pool program = pool_new(NO_POOL), scratch = pool_new(program);
    struct symbols *symbols = symbols_new(program);
    int32_t **functions = NEW_ARRAY(program, count, int32_t *);
    for (size_t i = 0; i < count; i++) {
        struct node *function = parse_function(scratch, symbols, &text);
        generate(scratch, symbols, function, (int32_t)i);
        functions[i] = function->symbol->code;
        dispose_tree(function);
        scratch = POOL_CLEAR(scratch, program);
    }
    text = NULL;
    free(source);

    uint64_t checksum = 0;
    for (size_t i = 0; i < count; i++)
        checksum = mix(checksum, (uint32_t)run(functions, i, (int32_t)i, 7));
    DISPOSE(functions);
    symbols_dispose(symbols);
    pool_delete(scratch);
    pool_delete(program);
    return checksum;
}
