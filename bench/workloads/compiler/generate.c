#include "generate.h"

struct instruction {
    struct instruction *sameregion previous;
    const struct instruction *sameregion target; /* a jump goes to what follows this */
    int32_t operation, operand, index;
};

struct generator {
    pool sameregion home;
    const struct symbol *parentptr function;
    struct instruction *sameregion last;
    int32_t slots;
};

static struct instruction *emit(struct generator *g, int32_t operation, int32_t operand) {
    struct instruction *instruction = NEW(g->home, struct instruction);
    instruction->previous = g->last;
    instruction->target = NULL;
    instruction->operation = operation;
    instruction->operand = operand;
    instruction->index = g->last ? g->last->index + 1 : 0;
    return g->last = instruction;
}

static int32_t slot_of(struct generator *g, struct symbol *variable) {
    if (variable->function != g->function) {
        variable->function = g->function;
        variable->slot = g->slots++;
    }
    return variable->slot;
}

static void generate_nodes(struct generator *g, const struct node *node);

static void generate_if(struct generator *g, const struct node *branches) {
    struct instruction *skip = emit(g, JUMP_IF_ZERO, 0);
    generate_nodes(g, branches->left);
    struct instruction *leave = emit(g, JUMP, 0);
    skip->target = leave;
    generate_nodes(g, branches->right);
    leave->target = g->last;
}

static void generate_repeat(struct generator *g, const struct node *body) {
    const struct instruction *top = g->last;
    generate_nodes(g, body);
    emit(g, COUNT_DOWN, 0)->target = top;
}

static void generate_nodes(struct generator *g, const struct node *node) {
    for (; node; node = node->next) {
        generate_nodes(g, node->left);
        switch (node->kind) {
        case TOKEN_NUMBER:
            emit(g, PUSH, node->value);
            break;
        case TOKEN_NAME:
        case '=':
            emit(g, node->kind == '=' ? STORE : LOAD, slot_of(g, node->symbol));
            break;
        case TOKEN_RETURN:
            emit(g, RETURN, 0);
            break;
        case TOKEN_IF:
            generate_if(g, node->right);
            break;
        case TOKEN_REPEAT:
            generate_repeat(g, node->right);
            break;
        default:
            generate_nodes(g, node->right);
            emit(g, node->kind == '(' ? CALL : node->kind, node->symbol ? node->symbol->slot : 0);
        }
    }
}

void generate(pool scratch, struct symbols *symbols, const struct node *function, int32_t number) {
    struct generator *g = NEW_ZEROED(scratch, 1, struct generator);
    g->home = scratch;
    g->function = function->symbol;
    for (const struct node *parameter = function->left; parameter; parameter = parameter->next)
        slot_of(g, parameter->symbol);
    generate_nodes(g, function->right);

    struct instruction *last = g->last;
    DISPOSE(g);
    int32_t *code = pool_bytes(symbols->home, (size_t)(last->index + 1) * 2 * sizeof *code);
    for (struct instruction *at = last; at; at = at->previous) {
        int32_t *words = code + (size_t)at->index * 2;
        words[0] = at->operation;
        words[1] = at->target ? at->target->index - at->index : at->operand;
        at->target = NULL;
    }
    while (FREES_OBJECTS && last) {
        struct instruction *previous = last->previous;
        DISPOSE(last);
        last = previous;
    }
    function->symbol->code = code;
    function->symbol->slot = number;
}
