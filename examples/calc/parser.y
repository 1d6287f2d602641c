/* The grammar. It needs no %destructor: whatever an error abandons goes with the region. */
%require "3.6"
%define api.pure full
%define api.value.type union
%define parse.error detailed
%param {void *scanner}
%parse-param {region r} {struct node **tree}

%code requires {
#include "syntax.h"
}

%code provides {
int yylex(YYSTYPE *value, void *scanner);
void yyerror(void *scanner, region r, struct node **tree, const char *message);
}

%token IF "if" PRINT "print" WHILE "while" EQUALS "=="
%token <long> NUMBER "number"
%token <const char *> NAME "name"
%nterm <struct node *> statements statement expression

%nonassoc '<' '>' "=="
%left '+' '-'
%left '*' '/' '%'
%precedence NEGATION

%%

program
    : statements                            { *tree = new_block(r, $1); }
    ;

statements
    : %empty                                { $$ = NULL; }
    | statements statement                  { $2->next = $1; $$ = $2; }
    ;

statement
    : "name" '=' expression ';'             { $$ = new_named(r, NODE_ASSIGN, $1, $3); }
    | "print" expression ';'                { $$ = new_node(r, NODE_PRINT, $2, NULL); }
    | "if" '(' expression ')' statement     { $$ = new_node(r, NODE_IF, $3, $5); }
    | "while" '(' expression ')' statement  { $$ = new_node(r, NODE_WHILE, $3, $5); }
    | '{' statements '}'                    { $$ = new_block(r, $2); }
    ;

expression
    : "number"                              { $$ = new_number(r, $1); }
    | "name"                                { $$ = new_named(r, NODE_VARIABLE, $1, NULL); }
    | '(' expression ')'                    { $$ = $2; }
    | '-' expression %prec NEGATION         { $$ = new_binary(r, new_number(r, 0), '-', $2); }
    | expression '*' expression             { $$ = new_binary(r, $1, '*', $3); }
    | expression '/' expression             { $$ = new_binary(r, $1, '/', $3); }
    | expression '%' expression             { $$ = new_binary(r, $1, '%', $3); }
    | expression '+' expression             { $$ = new_binary(r, $1, '+', $3); }
    | expression '-' expression             { $$ = new_binary(r, $1, '-', $3); }
    | expression '<' expression             { $$ = new_binary(r, $1, '<', $3); }
    | expression '>' expression             { $$ = new_binary(r, $1, '>', $3); }
    | expression "==" expression            { $$ = new_binary(r, $1, '=', $3); }
    ;
