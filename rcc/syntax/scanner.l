/* Splits the preprocessor's output into tokens. Keywords are told from identifiers afterwards,
 * since which words are keywords depends on the C compiler and its flags. */

%top{
#include "syntax/scan.h"
#include "syntax/grammar.h"
}

%option reentrant extra-type="Scan *" 8bit
%option noyywrap nounput noinput nodefault never-interactive nounistd warn

%{
#define EMIT(kind) scan_token(yyextra, kind, yytext, (size_t)yyleng)
#define YY_DECL int scan_all(yyscan_t yyscanner)
YY_DECL;
%}

BLANK     [ \t\f\v\r]
UCN       \\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8}
LETTER    [A-Za-z_$\x80-\xff]|{UCN}
ENCODING  u8|[uUL]

%%

^{BLANK}*#{BLANK}*(line{BLANK}+)?[0-9].*\n?  { scan_line_marker(yyextra, yytext, (size_t)yyleng); }
^{BLANK}*#.*                                 { EMIT(TOKEN_PRAGMA); }

\n                                 { yyextra->line++; }
{BLANK}+                           { }
"//".*                             { scan_line_comment(yyextra, yytext); }
"/*"([^*]|\*+[^*/])*\*+"/"         { scan_count_lines(yyextra, yytext, (size_t)yyleng); }

{LETTER}({LETTER}|[0-9])*          { EMIT(TOKEN_IDENTIFIER); }
\.?[0-9]([0-9.]|{LETTER}|[eEpP][+-]|'[[:alnum:]])*  { EMIT(TOKEN_NUMBER); }
{ENCODING}?'([^'\\\n]|\\.)+'       { EMIT(TOKEN_CHARACTER); }
{ENCODING}?\"([^"\\\n]|\\.)*\"     { EMIT(TOKEN_STRING); }

"..."     { EMIT(TOKEN_ELLIPSIS); }
"->"      { EMIT(TOKEN_ARROW); }
"++"      { EMIT(TOKEN_INCREMENT); }
"--"      { EMIT(TOKEN_DECREMENT); }
"<<"      { EMIT(TOKEN_SHIFT_LEFT); }
">>"      { EMIT(TOKEN_SHIFT_RIGHT); }
"<="      { EMIT(TOKEN_LESS_EQUAL); }
">="      { EMIT(TOKEN_GREATER_EQUAL); }
"=="      { EMIT(TOKEN_EQUAL); }
"!="      { EMIT(TOKEN_NOT_EQUAL); }
"&&"      { EMIT(TOKEN_AND); }
"||"      { EMIT(TOKEN_OR); }
([-+*/%&|^]|"<<"|">>")"="  { EMIT(TOKEN_COMPOUND_ASSIGN); }
"<:"      { EMIT('['); }
":>"      { EMIT(']'); }
"<%"      { EMIT('{'); }
"%>"      { EMIT('}'); }
[-+*/%&|^~!<>=?:;,.(){}\[\]]  { EMIT(yytext[0]); }

.         { EMIT(TOKEN_STRAY); }

%%

void scan_text(Scan *scan, char *text, size_t length) {
    yyscan_t yyscanner;
    if (yylex_init_extra(scan, &yyscanner) != 0)
        YY_FATAL_ERROR("out of memory");
    yy_scan_buffer(text, length + 2, yyscanner);
    scan_all(yyscanner);
    yylex_destroy(yyscanner);
}
