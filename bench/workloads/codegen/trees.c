#include "trees.h"

static struct tree *parse_sum(struct token *token, struct token **rest);

static struct tree *new_tree(enum operation operation, const struct type *type, struct tree *left,
                             struct tree *right) {
    struct tree *tree = MAKE(STATEMENT, struct tree);
    tree->operation = operation;
    tree->type = type;
    tree->left = left;
    tree->right = right;
    return tree;
}

static struct tree *convert(struct tree *tree, const struct type *type) {
    if (tree->operation == CONSTANT)
        tree->type = type;
    return tree->type == type ? tree : new_tree(CONVERT, type, tree, NULL);
}

static struct tree *new_binary(enum operation operation, struct tree *left, struct tree *right) {
    const struct type *wider = left->type->size > right->type->size ? left->type : right->type;
    return new_tree(operation, wider, convert(left, wider), convert(right, wider));
}

static struct tree *parse_operand(struct token *token, struct token **rest) {
    struct tree *tree;
    if (token->kind == '(') {
        tree = parse_sum(token->next, &token);
    } else if (token->kind == NUMBER) {
        tree = new_tree(CONSTANT, types[0], NULL, NULL);
        tree->value = token->value;
    } else {
        tree = new_tree(VARIABLE, token->symbol->type, NULL, NULL);
        tree->symbol = token->symbol;
    }
    *rest = token->next;
    return tree;
}

static struct tree *parse_product(struct token *token, struct token **rest) {
    struct tree *tree = parse_operand(token, &token);
    while (token->kind == '*' || token->kind == '&') {
        enum operation operation = token->kind == '*' ? MULTIPLY : AND;
        tree = new_binary(operation, tree, parse_operand(token->next, &token));
    }
    *rest = token;
    return tree;
}

static struct tree *parse_sum(struct token *token, struct token **rest) {
    struct tree *tree = parse_product(token, &token);
    while (token->kind == '+' || token->kind == '-') {
        enum operation operation = token->kind == '+' ? ADD : SUBTRACT;
        tree = new_binary(operation, tree, parse_product(token->next, &token));
    }
    *rest = token;
    return tree;
}

struct tree *parse_statement(struct token *token, struct token **rest) {
    struct symbol *target = token->symbol;
    struct tree *value = parse_sum(token->next->next, &token);
    struct tree *tree = new_tree(ASSIGN, target->type, convert(value, target->type), NULL);
    tree->symbol = target;
    *rest = token->next;
    return tree;
}

void dispose_tree(struct tree *tree) {
    if (FREES_OBJECTS && tree) {
        struct tree *left = tree->left, *right = tree->right;
        DISPOSE(tree);
        dispose_tree(left);
        dispose_tree(right);
    }
}
