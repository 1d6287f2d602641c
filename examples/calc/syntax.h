/* The syntax tree. The generated lexer and parser are .c files, so they need region.h included. */
#ifndef CALC_SYNTAX_H
#define CALC_SYNTAX_H

#include <region.h>
#include <stdio.h>

enum node_kind {
    NODE_NUMBER,   /* number */
    NODE_VARIABLE, /* name */
    NODE_BINARY,   /* left symbol right */
    NODE_ASSIGN,   /* name = left; */
    NODE_PRINT,    /* print left; */
    NODE_IF,       /* if (left) right */
    NODE_WHILE,    /* while (left) right */
    NODE_BLOCK,    /* { left, and the statements that follow it by `next` } */
};

/* A whole tree lives in one region, so none of its pointers is counted. */
struct node {
    enum node_kind kind;
    char symbol;
    long number;
    const char *sameregion name;
    struct node *sameregion left;
    struct node *sameregion right;
    struct node *sameregion next;
};

struct node *new_node(region r, enum node_kind kind, struct node *left, struct node *right);
struct node *new_number(region r, long number);
struct node *new_named(region r, enum node_kind kind, const char *name, struct node *left);
struct node *new_binary(region r, struct node *left, char symbol, struct node *right);

/* Makes a block from statements that are linked last to first. */
struct node *new_block(region r, struct node *reversed);

/* Returns NULL after reporting a syntax error. The half-built tree goes with the region. */
struct node *parse(region r, FILE *source);

#endif
