#include "tables.h"

/* For each rule, a bit for each number of its symbols that may have been read. */
struct items {
    uint16_t dots[RULES];
};

struct state states[MOST_STATES];
static struct items kernels[MOST_STATES];
static int state_count;

static uint8_t state_of(const struct items *kernel) {
    for (int i = 0; i < state_count; i++)
        if (memcmp(&kernels[i], kernel, sizeof *kernel) == 0)
            return (uint8_t)i;
    if (state_count == MOST_STATES)
        abort();
    kernels[state_count] = *kernel;
    return (uint8_t)state_count++;
}

/* Adds an item to a state, and what may begin its next symbol. */
static void add_item(struct state *state, struct items *successors, int rule, int dot) {
    if (dot == rules[rule].length) {
        if (state->reduction != NO_RULE && state->reduction != rule)
            abort();
        state->reduction = rule;
        return;
    }
    int next = rules[rule].right[dot];
    successors[next].dots[rule] |= 2U << dot;
    if (state->next[next])
        return;
    state->next[next] = 1; /* until the real successor is known */
    for (int i = 0; i < symbols[next].rule_count; i++)
        add_item(state, successors, symbols[next].first_rule + i, 0);
}

static void build_state(struct state *state, const struct items *kernel) {
    struct items successors[MOST_SYMBOLS] = {0};
    state->reduction = NO_RULE;
    for (int rule = 0; rule < RULES; rule++)
        for (int dot = 0; kernel->dots[rule] >> dot; dot++)
            if (kernel->dots[rule] >> dot & 1)
                add_item(state, successors, rule, dot);
    for (int symbol = 0; symbol < MOST_SYMBOLS; symbol++)
        if (state->next[symbol])
            state->next[symbol] = state_of(&successors[symbol]);
}

void tables_build(void) {
    state_of(&(struct items){.dots[ON_START] = 1});
    for (int i = 0; i < state_count; i++)
        build_state(&states[i], &kernels[i]);
}
