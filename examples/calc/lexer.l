/* The tokens. Names are copied into the syntax region, which the scanner carries as its extra. */
%top{
#include "parser.h"

#include <errno.h>
}

%option reentrant bison-bridge yylineno extra-type="region"
%option noyywrap noinput nounput nodefault never-interactive

%%

[ \t\r\n]+|#.*          ;
"if"                    return IF;
"print"                 return PRINT;
"while"                 return WHILE;
"=="                    return EQUALS;
[A-Za-z_][A-Za-z_0-9]*  { yylval->NAME = rstrdup(yyextra, yytext); return NAME; }
[0-9]+                  {
                            errno = 0;
                            yylval->NUMBER = strtol(yytext, NULL, 10);
                            return errno ? YYUNDEF : NUMBER;
                        }
[-+*/%<>=(){};]         return yytext[0];
.                       return YYUNDEF;

%%

void yyerror(yyscan_t scanner, region r, struct node **tree, const char *message) {
    (void)r;
    (void)tree;
    fprintf(stderr, "calc: line %d: %s\n", yyget_lineno(scanner), message);
}

struct node *parse(region r, FILE *source) {
    yyscan_t scanner;
    if (yylex_init_extra(r, &scanner) != 0) {
        perror("calc");
        return NULL;
    }
    yyset_in(source, scanner);
    struct node *tree = NULL;
    int failed = yyparse(scanner, r, &tree);
    /* The scanner's copy of `r` is a reference too, until this frees it. */
    yylex_destroy(scanner);
    return failed ? NULL : tree;
}
