#include "tokens.h"

enum { STATEMENTS = 16, DEEPEST_BRACKET = 2 };

static struct token *append(struct token *last, int kind) {
    struct token *token = MAKE(FUNCTION, struct token);
    token->kind = kind;
    return last->next = token;
}

static struct token *append_name(struct token *last, uint64_t *seed) {
    last = append(last, NAME);
    last->symbol = draw(seed, 4) ? locals[draw(seed, LOCALS)] : globals[draw(seed, GLOBALS)];
    return last;
}

static struct token *append_expression(struct token *last, int depth, uint64_t *seed) {
    for (uint32_t operators = 1 + draw(seed, 3);; operators--) {
        uint32_t choice = draw(seed, 5);
        if (choice == 0 && depth < DEEPEST_BRACKET) {
            last = append(append_expression(append(last, '('), depth + 1, seed), ')');
        } else if (choice == 1) {
            last = append(last, NUMBER);
            last->value = draw(seed, 100);
        } else {
            last = append_name(last, seed);
        }
        if (!operators)
            return last;
        last = append(last, "++-*&"[draw(seed, 5)]);
    }
}

struct token *draw_body(uint64_t *seed) {
    struct token head = {0}, *last = &head;
    for (int i = 0; i < STATEMENTS; i++) {
        last = append(append_name(last, seed), '=');
        last = append(append_expression(last, 0, seed), ';');
    }
    return head.next;
}

void dispose_tokens(struct token *tokens) {
    while (FREES_OBJECTS && tokens) {
        struct token *next = tokens->next;
        DISPOSE(tokens);
        tokens = next;
    }
}
