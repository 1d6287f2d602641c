#include "parse.h"

#include <ctype.h>

struct parser {
    pool sameregion home;
    struct symbols *parentptr symbols;
    const char *traditional text;
    size_t position;
    int token;
    int32_t value;
    struct symbol *parentptr symbol;
};

static void advance(struct parser *parser) {
    const char *start = parser->text + parser->position;
    while (isspace((unsigned char)*start))
        start++;
    const char *end = start;
    if (isalpha((unsigned char)*start)) {
        while (isalnum((unsigned char)*end))
            end++;
        parser->symbol = symbols_intern(parser->symbols, start, (size_t)(end - start));
        parser->token = parser->symbol->token;
    } else if (isdigit((unsigned char)*start)) {
        for (parser->value = 0; isdigit((unsigned char)*end); end++)
            parser->value = parser->value * 10 + (*end - '0');
        parser->token = TOKEN_NUMBER;
    } else {
        parser->token = (unsigned char)*end++;
    }
    parser->position = (size_t)(end - parser->text);
}

static bool skip(struct parser *parser, int token) {
    if (parser->token != token)
        return false;
    advance(parser);
    return true;
}

static void expect(struct parser *parser, int token) {
    if (!skip(parser, token))
        abort();
}

static struct node *new_node(struct parser *parser, int kind, struct node *left) {
    struct node *node = NEW_ZEROED(parser->home, 1, struct node);
    node->kind = kind;
    node->left = left;
    return node;
}

static struct node *name(struct parser *parser) {
    struct node *node = new_node(parser, TOKEN_NAME, NULL);
    node->symbol = parser->symbol;
    expect(parser, TOKEN_NAME);
    return node;
}

static struct node *expression(struct parser *parser, int weakest);

static struct node *expression_before(struct parser *parser, int closer) {
    struct node *node = expression(parser, 1);
    expect(parser, closer);
    return node;
}

static struct node *operand(struct parser *parser) {
    if (skip(parser, '('))
        return expression_before(parser, ')');
    if (parser->token == TOKEN_NUMBER) {
        struct node *node = new_node(parser, TOKEN_NUMBER, NULL);
        node->value = parser->value;
        advance(parser);
        return node;
    }
    struct node *node = name(parser);
    if (skip(parser, '(')) {
        node->kind = '(';
        node->left = expression_before(parser, ',');
        node->right = expression_before(parser, ')');
    }
    return node;
}

static int strength_of(int token) {
    static const char strengths[TOKEN_NAME] = {
        ['^'] = 1, ['<'] = 2, ['+'] = 3, ['-'] = 3, ['*'] = 4};
    return token < TOKEN_NAME ? strengths[token] : 0;
}

static struct node *expression(struct parser *parser, int weakest) {
    struct node *left = operand(parser);
    while (strength_of(parser->token) >= weakest) {
        int sign = parser->token;
        advance(parser);
        struct node *right = expression(parser, strength_of(sign) + 1);
        if (left->kind == TOKEN_NUMBER && right->kind == TOKEN_NUMBER) {
            left->value = operate(sign, left->value, right->value);
            DISPOSE(right);
        } else {
            left = new_node(parser, sign, left);
            left->right = right;
        }
    }
    return left;
}

static struct node *statements(struct parser *parser);

static struct node *block(struct parser *parser) {
    expect(parser, '{');
    struct node *node = statements(parser);
    expect(parser, '}');
    return node;
}

static struct node *statement(struct parser *parser) {
    int keyword = parser->token;
    if (keyword == TOKEN_NAME) {
        struct node *node = name(parser);
        expect(parser, '=');
        node->kind = '=';
        node->left = expression_before(parser, ';');
        return node;
    }
    advance(parser);
    if (keyword == TOKEN_RETURN)
        return new_node(parser, keyword, expression_before(parser, ';'));
    expect(parser, '(');
    struct node *node = new_node(parser, keyword, expression_before(parser, ')'));
    node->right = block(parser);
    if (keyword == TOKEN_IF) {
        expect(parser, TOKEN_ELSE);
        node->right = new_node(parser, TOKEN_ELSE, node->right);
        node->right->right = block(parser);
    }
    return node;
}

static struct node *statements(struct parser *parser) {
    struct node *first = statement(parser);
    for (struct node *last = first; parser->token != '}'; last = last->next)
        last->next = statement(parser);
    return first;
}

struct node *parse_function(pool p, struct symbols *symbols, const char **text) {
    struct parser *parser = NEW_ZEROED(p, 1, struct parser);
    parser->home = p;
    parser->symbols = symbols;
    parser->text = *text;
    advance(parser);
    struct node *function = name(parser);
    function->kind = '{';
    expect(parser, '(');
    function->left = expression_before(parser, ',');
    function->left->next = expression_before(parser, ')');
    expect(parser, '{');
    function->right = statements(parser);
    *text += parser->position;
    DISPOSE(parser);
    return function;
}

void dispose_tree(struct node *node) {
    while (FREES_OBJECTS && node) {
        struct node *left = node->left, *right = node->right, *next = node->next;
        DISPOSE(node);
        dispose_tree(left);
        dispose_tree(right);
        node = next;
    }
}
