#include "emit.h"

#include "patterns.h"

enum { REGISTERS = 32, LONGEST_LINE = 64 };

/* A register. It outlives the node that it points to, which points back. */
struct location {
    unsigned number;
    struct node *holder;
};

static struct location *registers[REGISTERS];
static unsigned next_register;

static char *write_number(char *out, unsigned number) {
    if (number >= 10)
        out = write_number(out, number / 10);
    *out = (char)('0' + number % 10);
    return out + 1;
}

static char *write_field(char *out, char field, const struct node *node, const unsigned *inputs) {
    switch (field) {
    case 't':
        *out = node->type->suffix;
        return out + 1;
    case 'v':
        return write_number(out, node->value);
    case 'i':
        return write_number(out, node->right->value);
    case 's':
        *out = node->symbol->is_local ? 'l' : 'g';
        return write_number(out + 1, node->symbol->offset);
    default:
        *out = 'r';
        return write_number(out + 1, field == 'r' ? node->home->number : inputs[field - '0']);
    }
}

/* Takes the registers in turn. A node that loses its register is computed again if need be. */
static void allocate(struct node *node) {
    struct location *location = registers[next_register++ % REGISTERS];
    if (location->holder)
        location->holder->home = NULL;
    location->holder = node;
    node->home = location;
}

static unsigned emit(struct node *node, uint64_t *hash) {
    if (node->home)
        return node->home->number;
    struct node *operands[MOST_OPERANDS + 1];
    unsigned inputs[MOST_OPERANDS] = {0};
    const char *form = match(node, operands);
    for (size_t i = 0; operands[i]; i++)
        inputs[i] = emit(operands[i], hash);
    allocate(node);

    char line[LONGEST_LINE], *out = line;
    for (; *form; form++)
        if (*form == '%')
            out = write_field(out, *++form, node, inputs);
        else
            *out++ = *form;
    *hash = mix(*hash, hash_text(line, (size_t)(out - line)));
    return node->home->number;
}

void emit_open(void) {
    for (unsigned i = 0; i < REGISTERS; i++) {
        registers[i] = MAKE(PROGRAM, struct location);
        registers[i]->number = i;
    }
}

uint64_t emit_function(void) {
    uint64_t hash = 0;
    for (const struct step *step = steps; step; step = step->next)
        emit(step->root, &hash);
    for (size_t i = 0; i < REGISTERS; i++)
        registers[i]->holder = NULL;
    return hash;
}

void emit_close(void) {
    for (size_t i = 0; i < REGISTERS; i++) {
        struct location *location = registers[i];
        registers[i] = NULL;
        DISPOSE(location);
    }
}
