/* The grammar of RC: GNU C with four qualifiers and `deletes`.
 *
 * It is LALR(1) with no conflicts but the dangling `else`, which precedence settles, as it does
 * the binary operators. Three things keep it so. Attributes never reach it (see aside.h). A name
 * arrives as IDENTIFIER or TYPEDEF_NAME, from the scopes that the actions keep. And a specifier
 * list is "typed" or "untyped": after a type, a typedef name can only be a declarator. */

%require "3.6"
%define api.pure full
%define api.token.prefix {TOKEN_}
%define api.value.type union
%define api.location.type {Span}
%define parse.error custom
%locations
%param {Parser *p}
%expect 0

%code requires {
#include "syntax/ast.h"

typedef struct Parser Parser;
}

%code {
#include "syntax/build_declaration.h"
#include "syntax/build_expr.h"
#include "syntax/build_stmt.h"
#include "support/limits.h"
#include "syntax/parser.h"
#include "syntax/syntax_error.h"

#define YYMAXDEPTH DEEPEST_PARSER_STACK
#define yyerror(span, p, message) report_full_stack(p)

/* An empty rule has the empty span after the symbol before it. */
#define YYLLOC_DEFAULT(result, symbols, count)                                                    \
    do {                                                                                          \
        (result).last = YYRHSLOC(symbols, count).last;                                            \
        (result).first = (count) ? YYRHSLOC(symbols, 1).first : (result).last + 1;                \
    } while (0)

#define SPAN(from, to) ((Span){(from).first, (to).last})

/* The token after a statement may have been read in the statement's scope. */
#define CLOSE_SCOPE() (yychar = parser_close_scope(p, yychar))

/* Ends a rule that recovers from a syntax error. */
#define RESUME() (p->is_discarding = false, yyerrok)

static int yylex(YYSTYPE *value, Span *span, Parser *p) {
    (void)value;
    return parser_next_token(p, span);
}
}

%initial-action { @$ = span_of(p->token); }

%token END 0 "end of file"
%token IDENTIFIER "identifier" TYPEDEF_NAME "type name"
%token NUMBER "number" CHARACTER "character constant" STRING "string" STRAY "stray character"
%token ELLIPSIS "'...'" ARROW "'->'" INCREMENT "'++'" DECREMENT "'--'"
%token SHIFT_LEFT "'<<'" SHIFT_RIGHT "'>>'" LESS_EQUAL "'<='" GREATER_EQUAL "'>='"
%token EQUAL "'=='" NOT_EQUAL "'!='" AND "'&&'" OR "'||'" COMPOUND_ASSIGN "assignment"
%token SAMEREGION "'sameregion'" PARENTPTR "'parentptr'" TRADITIONAL "'traditional'"
%token NOREFCOUNT "'norefcount'" NOFREE "'nofree'" DELETES "'deletes'" TRUSTED "'__rcc_trusted'"
%token TYPEDEF "'typedef'" EXTERN "'extern'" STATIC "'static'" AUTO "'auto'" REGISTER "'register'"
%token THREAD_LOCAL "'_Thread_local'" CONSTEXPR "'constexpr'" INLINE "'inline'"
%token NORETURN "'_Noreturn'" ALIGNAS "'_Alignas'"
%token CONST "'const'" VOLATILE "'volatile'" RESTRICT "'restrict'" ATOMIC "'_Atomic'"
%token ATOMIC_TYPE "'_Atomic ('"
%token VOID "'void'" BOOL "'_Bool'" CHAR "'char'" SHORT "'short'" INT "'int'" LONG "'long'"
%token INT128 "'__int128'" BITINT "'_BitInt'" SIGNED "'signed'" UNSIGNED "'unsigned'"
%token FLOAT "'float'" DOUBLE "'double'" EXTENDED_FLOAT "floating type" COMPLEX "'_Complex'"
%token STRUCT "'struct'" UNION "'union'" ENUM "'enum'" ENUM_COLON "':' of an enum"
%token TYPEOF "'typeof'" TYPEOF_UNQUAL "'typeof_unqual'" AUTO_TYPE "'__auto_type'"
%token IF "'if'" ELSE "'else'" SWITCH "'switch'" CASE "'case'" DEFAULT "'default'"
%token WHILE "'while'" DO "'do'" FOR "'for'" GOTO "'goto'" CONTINUE "'continue'" BREAK "'break'"
%token RETURN "'return'" LABEL "'__label__'" ASM "'asm'" STATIC_ASSERT "'_Static_assert'"
%token TRUE "'true'" FALSE "'false'" NULLPTR "'nullptr'"
%token SIZEOF "'sizeof'" ALIGNOF "'_Alignof'" GENERIC "'_Generic'" COMPLEX_PART "'__real__'"
%token VA_ARG "'va_arg'" CONVERT_VECTOR "'__builtin_convertvector'" OFFSETOF "'offsetof'"
%token TYPES_COMPATIBLE "'__builtin_types_compatible_p'" CHOOSE_EXPR "'__builtin_choose_expr'"
%token HAS_ATTRIBUTE "'__builtin_has_attribute'"
%token PRAGMA ATTRIBUTE "'__attribute__'" EXTENSION IGNORED_QUALIFIER

%precedence THEN
%precedence ELSE
%left OR
%left AND
%left '|'
%left '^'
%left '&'
%left EQUAL NOT_EQUAL
%left '<' '>' LESS_EQUAL GREATER_EQUAL
%left SHIFT_LEFT SHIFT_RIGHT
%left '+' '-'
%left '*' '/' '%'

%type <Expr *> primary postfix unary cast binary conditional assignment expression
%type <Expr *> optional_expression condition association
%type <ExprList> arguments optional_arguments associations label_names
%type <ExprList> asm_operands optional_asm_operands optional_label_names
%type <Expr *> asm_operand
%type <Declaration *> external function_head declaration declaring typed_declaring untyped_declaring
%type <Declaration *> typed_declared untyped_declared bare_declaring bare_declared
%type <Declaration *> static_assertion parameter member member_declaring identifier_parameter
%type <DeclarationList> parameters identifiers members record_body old_style_parameters
%type <SpecifierList> specifiers typed untyped qualifiers array_qualifiers enum_base
%type <Specifier *> type_specifier other_specifier qualifier record enumeration typedef_name
%type <Specifier *> type_word enum_head fixed_enum_head
%type <InitDeclaratorList> enumerators
%type <InitDeclarator *> enumerator member_declarator
%type <Declarator *> declarator direct retyped retyped_direct any_declarator
%type <Declarator *> retyped_parameter retyped_parameter_direct retyped_parameter_nested
%type <Declarator *> retyped_parameter_parenthesized
%type <Declarator *> abstract abstract_direct pointer suffix parameter_list
%type <TypeName *> type_name
%type <Initializer *> initializer braced designated
%type <InitializerList> initializers
%type <DesignatorList> designators member_designators
%type <Designator *> designator
%type <Stmt *> statement unlabeled substatement label block block_item for_init
%type <Stmt *> asm_arguments
%type <StmtList> block_items

%%

/* Files and functions */

file:
  %empty
| file external                                 { build_external(p, $2); }
;

external:
  declaration
| function_head block                           { $$ = build_function(@$, $1, $2); }
| bare_declaring ';'                            { $$ = $1; $$->span = @$; }
| ASM '(' strings ')' ';'                       { $$ = NULL; }
| ';'                                           { $$ = NULL; }
| error ';'                                     { $$ = NULL; RESUME(); }
| error '}'                                     { $$ = NULL; RESUME(); }
;

/* Old C needs no specifier at file scope: `count = 0, *next;` */
bare_declaring:
  bare_declared
| bare_declared '=' initializer                 { $$ = build_initialized($1, $3); }
;

bare_declared:
  declarator                                    { $$ = build_declared(p, NULL, @1, $1); }
| bare_declaring ',' declarator                 { $$ = build_also_declared(p, $1, @3, $3); }
;

function_head:
  typed any_declarator old_style_parameters     { $$ = build_function_head(p, $1.first, @2, $2, $3.first); }
| untyped declarator old_style_parameters       { $$ = build_function_head(p, $1.first, @2, $2, $3.first); }
| declarator old_style_parameters               { $$ = build_function_head(p, NULL, @1, $1, $2.first); }
;

old_style_parameters:
  %empty                                        { $$ = (DeclarationList){0}; }
| old_style_parameters declaration              { $$ = declarations_append($1, $2); }
;

/* Declarations. A name is in scope from the end of its declarator, before its initializer. */

declaration:
  declaring ';'                                 { $$ = $1; $$->span = @$; }
| specifiers ';'                                { $$ = build_declaration(p, @$, $1.first); }
| fixed_enum_head ';'                           { $$ = build_declaration(p, @$, $1); }
| static_assertion
;

declaring:
  typed_declaring
| untyped_declaring
;

typed_declaring:
  typed_declared
| typed_declared '=' initializer                { $$ = build_initialized($1, $3); }
;

untyped_declaring:
  untyped_declared
| untyped_declared '=' initializer              { $$ = build_initialized($1, $3); }
;

typed_declared:
  typed any_declarator asm_label                { $$ = build_declared(p, $1.first, SPAN(@2, @3), $2); }
| typed_declaring ',' any_declarator asm_label  { $$ = build_also_declared(p, $1, SPAN(@3, @4), $3); }
;

untyped_declared:
  untyped declarator asm_label                  { $$ = build_declared(p, $1.first, SPAN(@2, @3), $2); }
| untyped_declaring ',' declarator asm_label    { $$ = build_also_declared(p, $1, SPAN(@3, @4), $3); }
;

asm_label:
  %empty
| ASM '(' strings ')'
;

static_assertion:
  STATIC_ASSERT '(' conditional optional_message ')' ';'  { $$ = build_assertion(p, @$, $3); }
;

optional_message: %empty | ',' strings ;

/* Specifiers */

specifiers:
  typed
| untyped
;

untyped:
  other_specifier                               { $$ = specifiers_append((SpecifierList){0}, $1); }
| untyped other_specifier                       { $$ = specifiers_append($1, $2); }
;

typed:
  type_specifier                                { $$ = specifiers_append((SpecifierList){0}, $1); }
| typedef_name                                  { $$ = specifiers_append((SpecifierList){0}, $1); }
| untyped type_specifier                        { $$ = specifiers_append($1, $2); }
| untyped typedef_name                          { $$ = specifiers_append($1, $2); }
| typed type_specifier                          { $$ = specifiers_append($1, $2); }
| typed other_specifier                         { $$ = specifiers_append($1, $2); }
;

typedef_name:
  TYPEDEF_NAME                                  { $$ = build_specifier(p, @$, NULL, NULL); }
;

type_word:
  type_keyword                                  { $$ = build_specifier(p, @$, NULL, NULL); }
;

type_specifier:
  type_word
| BITINT '(' conditional ')'                    { $$ = build_specifier(p, @$, $3, NULL); }
| typeof '(' expression ')'                     { $$ = build_specifier(p, @$, $3, NULL); }
| typeof '(' type_name ')'                      { $$ = build_specifier(p, @$, NULL, $3); }
| ATOMIC_TYPE '(' type_name ')'                 { $$ = build_specifier(p, @$, NULL, $3); }
| record
| enumeration
;

other_specifier:
  qualifier
| storage_keyword                               { $$ = build_specifier(p, @$, NULL, NULL); }
| ALIGNAS '(' conditional ')'                   { $$ = build_specifier(p, @$, $3, NULL); }
| ALIGNAS '(' type_name ')'                     { $$ = build_specifier(p, @$, NULL, $3); }
;

qualifier:
  qualifier_keyword                             { $$ = build_specifier(p, @$, NULL, NULL); }
;

type_keyword:
  VOID | BOOL | CHAR | SHORT | INT | LONG | INT128 | SIGNED | UNSIGNED
| FLOAT | DOUBLE | EXTENDED_FLOAT | COMPLEX | AUTO_TYPE
;

storage_keyword:
  TYPEDEF | EXTERN | STATIC | AUTO | REGISTER | THREAD_LOCAL | CONSTEXPR
| INLINE | NORETURN | TRUSTED
;

qualifier_keyword:
  CONST | VOLATILE | RESTRICT | ATOMIC | SAMEREGION | PARENTPTR | TRADITIONAL | NOREFCOUNT
;

typeof: TYPEOF | TYPEOF_UNQUAL ;
record_keyword: STRUCT | UNION ;
name: IDENTIFIER | TYPEDEF_NAME ;
optional_comma: %empty | ',' ;

record:
  record_keyword name                           { $$ = build_tagged(p, @$, @2.first); }
| record_keyword name record_body               { $$ = build_record(p, @$, @2.first, $3.first); }
| record_keyword record_body                    { $$ = build_record(p, @$, NULL, $2.first); }
;

/* Compilers only warn if the last semicolon is missing. */
record_body:
  '{' members '}'                               { $$ = $2; }
| '{' members member '}'                        { $$ = declarations_append($2, $3); }
| '{' members error '}'                         { $$ = $2; RESUME(); }
;

members:
  %empty                                        { $$ = (DeclarationList){0}; }
| members member ';'                            { $$ = declarations_append($1, $2); }
| members static_assertion                      { $$ = declarations_append($1, $2); }
| members ';'
| members error ';'                             { $$ = $1; RESUME(); }
;

member:
  member_declaring
| specifiers                                    { $$ = build_declaration(p, @$, $1.first); }
;

member_declaring:
  typed member_declarator                       { $$ = declaration_append(build_declaration(p, @$, $1.first), $2); }
| untyped declarator                            { $$ = build_parameter(p, $1.first, @2, $2); }
| untyped declarator ':' conditional            { $$ = declaration_append(build_declaration(p, @$, $1.first), build_member(p, SPAN(@2, @4), $2, $4)); }
| member_declaring ',' member_declarator        { $$ = declaration_append($1, $3); }
;

member_declarator:
  any_declarator                                { $$ = build_member(p, @1, $1, NULL); }
| any_declarator ':' conditional                { $$ = build_member(p, @$, $1, $3); }
| ':' conditional                               { $$ = build_member(p, @$, NULL, $2); }
;

enumeration:
  ENUM name                                     { $$ = build_tagged(p, @$, @2.first); }
| enum_head '{' enumerators optional_comma '}'  { $$ = build_enumeration($1, @$, $3.first); }
| enum_head '{' error '}'                       { $$ = build_enumeration($1, @$, NULL); RESUME(); }
;

enum_head:
  ENUM                                          { $$ = build_enum_head(p, @$, NULL, NULL); }
| ENUM name                                     { $$ = build_enum_head(p, @$, @2.first, NULL); }
| ENUM enum_base                                { $$ = build_enum_head(p, @$, NULL, $2.first); }
| fixed_enum_head
;

fixed_enum_head:
  ENUM name enum_base                           { $$ = build_enum_head(p, @$, @2.first, $3.first); }
;

enum_base:
  ENUM_COLON                                    { $$ = (SpecifierList){0}; }
| enum_base typedef_name                        { $$ = specifiers_append($1, $2); }
| enum_base type_word                           { $$ = specifiers_append($1, $2); }
;

enumerators:
  enumerator                                    { $$ = enumerators_append((InitDeclaratorList){0}, $1); }
| enumerators ',' enumerator                    { $$ = enumerators_append($1, $3); }
;

enumerator:
  name                                          { $$ = build_enumerator(p, @1.first, NULL); }
| name '=' conditional                          { $$ = build_enumerator(p, @1.first, $3); }
;

/* Declarators. A "retyped" one declares a name that is a typedef in an outer scope. In a
 * parameter, such a name directly after a parenthesis is a type: `int (T)` is a function. */

any_declarator:
  declarator
| retyped
;

declarator:
  direct
| pointer declarator                            { $$ = declarator_around($1, $2); }
;

direct:
  IDENTIFIER                                    { $$ = build_declarator(p, DECLARATOR_NAME, @1.first); }
| '(' declarator ')'                            { $$ = $2; }
| direct suffix                                 { $$ = declarator_around($2, $1); }
| direct '(' identifiers ')' optional_deletes   { $$ = declarator_around(build_identifier_list(p, SPAN(@2, @5), $3.first), $1); }
;

retyped:
  retyped_direct
| pointer retyped                               { $$ = declarator_around($1, $2); }
;

retyped_direct:
  TYPEDEF_NAME                                  { $$ = build_declarator(p, DECLARATOR_NAME, @1.first); }
| '(' retyped ')'                               { $$ = $2; }
| retyped_direct suffix                         { $$ = declarator_around($2, $1); }
;

retyped_parameter:
  retyped_parameter_direct
| retyped_parameter_nested
;

retyped_parameter_direct:
  TYPEDEF_NAME                                  { $$ = build_declarator(p, DECLARATOR_NAME, @1.first); }
| retyped_parameter_direct suffix               { $$ = declarator_around($2, $1); }
;

retyped_parameter_nested:
  pointer retyped_parameter                     { $$ = declarator_around($1, $2); }
| retyped_parameter_parenthesized
;

retyped_parameter_parenthesized:
  '(' retyped_parameter_nested ')'              { $$ = $2; }
| retyped_parameter_parenthesized suffix        { $$ = declarator_around($2, $1); }
;

abstract:
  pointer
| pointer abstract                              { $$ = declarator_around($1, $2); }
| abstract_direct
;

abstract_direct:
  '(' abstract ')'                              { $$ = $2; }
| suffix
| abstract_direct suffix                        { $$ = declarator_around($2, $1); }
;

pointer:
  '*' qualifiers                                { $$ = build_pointer(p, @1.first, $2.first); }
;

qualifiers:
  %empty                                        { $$ = (SpecifierList){0}; }
| qualifiers qualifier                          { $$ = specifiers_append($1, $2); }
;

suffix:
  '[' array_qualifiers ']'                      { $$ = build_array(p, @1.first, $2.first, NULL); }
| '[' array_qualifiers '*' ']'                  { $$ = build_array(p, @1.first, $2.first, NULL); }
| '[' array_qualifiers assignment ']'           { $$ = build_array(p, @1.first, $2.first, $3); }
| '(' ')' optional_deletes                      { $$ = build_identifier_list(p, @$, NULL); }
| '(' parameter_list ')' optional_deletes       { $$ = build_prototype($2, @$); }
;

array_qualifiers:
  %empty                                        { $$ = (SpecifierList){0}; }
| array_qualifiers qualifier                    { $$ = specifiers_append($1, $2); }
| array_qualifiers STATIC
;

optional_deletes: %empty | DELETES ;

parameter_list:
  parameters                                    { $$ = build_parameter_list(p, $1.first, false); CLOSE_SCOPE(); }
| parameters ',' ELLIPSIS                       { $$ = build_parameter_list(p, $1.first, true); CLOSE_SCOPE(); }
| ELLIPSIS                                      { $$ = build_parameter_list(p, NULL, true); }
;

/* Only a whole parameter shows that the parenthesis opened a prototype, and so a scope. */
parameters:
  parameter                                     { parser_open_scope(p); $$ = parameters_append(p, (DeclarationList){0}, $1); }
| parameters ',' parameter                      { $$ = parameters_append(p, $1, $3); }
;

parameter:
  specifiers                                    { $$ = build_parameter(p, $1.first, (Span){0}, NULL); }
| typed declarator                              { $$ = build_parameter(p, $1.first, @2, $2); }
| typed retyped_parameter                       { $$ = build_parameter(p, $1.first, @2, $2); }
| typed abstract                                { $$ = build_parameter(p, $1.first, @2, $2); }
| untyped declarator                            { $$ = build_parameter(p, $1.first, @2, $2); }
| untyped abstract                              { $$ = build_parameter(p, $1.first, @2, $2); }
;

identifiers:
  identifier_parameter                          { $$ = declarations_append((DeclarationList){0}, $1); }
| identifiers ',' identifier_parameter          { $$ = declarations_append($1, $3); }
;

identifier_parameter:
  IDENTIFIER                                    { $$ = build_parameter(p, NULL, @1, build_declarator(p, DECLARATOR_NAME, @1.first)); }
;

type_name:
  specifiers                                    { $$ = build_type_name(p, @$, $1.first, NULL); }
| specifiers abstract                           { $$ = build_type_name(p, @$, $1.first, $2); }
;

/* Initializers */

initializer:
  assignment                                    { $$ = build_initializer(p, @$, $1, NULL); }
| braced
;

braced:
  '{' '}'                                       { $$ = build_initializer(p, @$, NULL, NULL); }
| '{' initializers optional_comma '}'           { $$ = build_initializer(p, @$, NULL, $2.first); }
| '{' error '}'                                 { $$ = build_initializer(p, @$, NULL, NULL); RESUME(); }
;

initializers:
  designated                                    { $$ = initializers_append((InitializerList){0}, $1); }
| initializers ',' designated                   { $$ = initializers_append($1, $3); }
;

designated:
  initializer
| designators '=' initializer                   { $$ = $3; $$->designators = $1.first; }
| designators initializer                       { $$ = $2; $$->designators = $1.first; }
| name ':' initializer                          { $$ = $3; $$->designators = build_designator(p, @1.first, NULL, NULL); }
;

designators:
  designator                                    { $$ = designators_append((DesignatorList){0}, $1); }
| designators designator                        { $$ = designators_append($1, $2); }
;

designator:
  '.' name                                      { $$ = build_designator(p, @2.first, NULL, NULL); }
| '[' expression ']'                            { $$ = build_designator(p, NULL, $2, NULL); }
| '[' expression ELLIPSIS expression ']'        { $$ = build_designator(p, NULL, $2, $4); }
;

/* Statements */

block:
  '{' open_scope block_items '}'                { $$ = build_block(p, @$, $3.first); CLOSE_SCOPE(); }
| '{' open_scope block_items error '}'          { $$ = build_block(p, @$, $3.first); CLOSE_SCOPE(); RESUME(); }
;

open_scope:
  %empty                                        { parser_open_scope(p); }
;

block_items:
  %empty                                        { $$ = (StmtList){0}; }
| block_items block_item                        { $$ = stmts_append($1, $2); }
;

block_item:
  label
| unlabeled
| declaration                                   { $$ = build_declaration_stmt(p, $1); }
| LABEL label_names ';'                         { $$ = build_stmt(p, STMT_LOCAL_LABELS, @$, NULL); $$->labels = $2.first; }
| nested_function_head block                    { $$ = refuse_nested_function(p, @1); CLOSE_SCOPE(); }
;

nested_function_head:
  typed any_declarator                          { build_function_head(p, $1.first, @2, $2, NULL); }
;

label:
  name ':'                                      { $$ = build_named(p, STMT_LABEL, @$, @1.first); }
| CASE conditional ':'                          { $$ = build_stmt(p, STMT_CASE, @$, $2); }
| CASE conditional ELLIPSIS conditional ':'     { $$ = build_stmt(p, STMT_CASE, @$, $2); $$->step = $4; }
| DEFAULT ':'                                   { $$ = build_stmt(p, STMT_CASE, @$, NULL); }
;

statement:
  unlabeled
| label statement                               { $$ = build_labeled(p, @$, $1, $2); }
;

substatement:
  open_scope statement                          { $$ = $2; CLOSE_SCOPE(); }
;

unlabeled:
  ';'                                           { $$ = build_stmt(p, STMT_EMPTY, @$, NULL); }
| expression ';'                                { $$ = build_stmt(p, STMT_EXPRESSION, @$, $1); }
| block
| IF condition substatement %prec THEN          { $$ = build_if(p, @$, $2, $3, NULL); CLOSE_SCOPE(); }
| IF condition substatement ELSE substatement   { $$ = build_if(p, @$, $2, $3, $5); CLOSE_SCOPE(); }
| SWITCH condition substatement                 { $$ = build_controlled(p, STMT_SWITCH, @$, $2, $3); CLOSE_SCOPE(); }
| WHILE condition substatement                  { $$ = build_controlled(p, STMT_WHILE, @$, $2, $3); CLOSE_SCOPE(); }
| DO substatement WHILE condition ';'           { $$ = build_controlled(p, STMT_DO, @$, $4, $2); CLOSE_SCOPE(); }
| FOR '(' open_scope for_init optional_expression ';' optional_expression ')' substatement
                                                { $$ = build_for(p, @$, $4, $5, $7, $9); CLOSE_SCOPE(); }
| GOTO name ';'                                 { $$ = build_named(p, STMT_GOTO, @$, @2.first); }
| GOTO '*' expression ';'                       { $$ = build_stmt(p, STMT_GOTO, @$, $3); }
| CONTINUE ';'                                  { $$ = build_stmt(p, STMT_CONTINUE, @$, NULL); }
| BREAK ';'                                     { $$ = build_stmt(p, STMT_BREAK, @$, NULL); }
| RETURN optional_expression ';'                { $$ = build_stmt(p, STMT_RETURN, @$, $2); }
| ASM asm_qualifiers '(' strings asm_arguments ')' ';'
                                                { $$ = $5; $$->span = @$; }
| error ';'                                     { $$ = build_stmt(p, STMT_EMPTY, @2, NULL); RESUME(); }
;

condition:
  '(' open_scope expression ')'                 { $$ = $3; }
;

for_init:
  optional_expression ';'                       { $$ = build_stmt(p, $1 ? STMT_EXPRESSION : STMT_EMPTY, $1 ? @$ : @2, $1); }
| declaration                                   { $$ = build_declaration_stmt(p, $1); }
;

asm_qualifiers: %empty | asm_qualifiers VOLATILE | asm_qualifiers INLINE | asm_qualifiers GOTO ;

asm_arguments:
  %empty                                        { $$ = build_asm(p, NULL, NULL, NULL); }
| ':' optional_asm_operands                     { $$ = build_asm(p, $2.first, NULL, NULL); }
| ':' optional_asm_operands ':' optional_asm_operands optional_clobbers
                                                { $$ = build_asm(p, $2.first, $4.first, NULL); }
| ':' optional_asm_operands ':' optional_asm_operands ':' clobbers ':' optional_label_names
                                                { $$ = build_asm(p, $2.first, $4.first, $8.first); }
;

optional_asm_operands:
  %empty                                        { $$ = (ExprList){0}; }
| asm_operands
;

asm_operands:
  asm_operand                                   { $$ = exprs_append((ExprList){0}, $1); }
| asm_operands ',' asm_operand                  { $$ = exprs_append($1, $3); }
;

asm_operand:
  strings '(' expression ')'                    { $$ = $3; }
| '[' name ']' strings '(' expression ')'       { $$ = $6; }
;

optional_clobbers: %empty | ':' clobbers ;
clobbers: %empty | clobber_list ;
clobber_list: strings | clobber_list ',' strings ;

optional_label_names:
  %empty                                        { $$ = (ExprList){0}; }
| label_names
;

label_names:
  name                                          { $$ = exprs_append((ExprList){0}, build_leaf(p, EXPR_NAME, @1)); }
| label_names ',' name                          { $$ = exprs_append($1, build_leaf(p, EXPR_NAME, @3)); }
;

/* Expressions */

strings: STRING | strings STRING ;
constant: NUMBER | CHARACTER | TRUE | FALSE | NULLPTR ;
step_operator: INCREMENT | DECREMENT ;
unary_operator: '+' | '-' | '~' | '!' ;
size_operator: SIZEOF | ALIGNOF ;
assignment_operator: '=' | COMPOUND_ASSIGN ;

primary:
  IDENTIFIER                                    { $$ = build_leaf(p, EXPR_NAME, @$); }
| constant                                      { $$ = build_leaf(p, EXPR_CONSTANT, @$); }
| HAS_ATTRIBUTE                                 { $$ = build_leaf(p, EXPR_CONSTANT, @$); }
| strings                                       { $$ = build_leaf(p, EXPR_STRING, @$); }
| '(' expression ')'                            { $$ = $2; $$->span = @$; }
| '(' block ')'                                 { $$ = build_leaf(p, EXPR_STATEMENTS, @$); $$->body = $2; }
| GENERIC '(' assignment ',' associations ')'   { $$ = build_applied(p, EXPR_GENERIC, @$, $3, $5.first); }
| CHOOSE_EXPR '(' assignment ',' assignment ',' assignment ')'
                                                { $$ = build_choice(p, EXPR_CHOOSE, @$, @1.first, $3, $5, $7); }
| VA_ARG '(' assignment ',' type_name ')'       { $$ = build_typed(p, EXPR_VA_ARG, @$, $5, $3); }
| CONVERT_VECTOR '(' assignment ',' type_name ')'
                                                { $$ = build_typed(p, EXPR_CAST, @$, $5, $3); }
| OFFSETOF '(' type_name ',' member_designators ')'
                                                { $$ = build_typed(p, EXPR_OFFSETOF, @$, $3, NULL); $$->designators = $5.first; }
| TYPES_COMPATIBLE '(' type_name ',' type_name ')'
                                                { $$ = build_compatible(p, @$, $3, $5); }
;

associations:
  association                                   { $$ = exprs_append((ExprList){0}, $1); }
| associations ',' association                  { $$ = exprs_append($1, $3); }
;

association:
  type_name ':' assignment                      { $$ = build_typed(p, EXPR_ASSOCIATION, @$, $1, $3); }
| DEFAULT ':' assignment                        { $$ = build_typed(p, EXPR_ASSOCIATION, @$, NULL, $3); }
;

member_designators:
  name                                          { $$ = designators_append((DesignatorList){0}, build_designator(p, @1.first, NULL, NULL)); }
| member_designators designator                 { $$ = designators_append($1, $2); }
;

postfix:
  primary
| postfix '[' expression ']'                    { $$ = build_operation(p, EXPR_INDEX, @$, @2.first, $1, $3); }
| postfix '(' optional_arguments ')'            { $$ = build_applied(p, EXPR_CALL, @$, $1, $3.first); }
| postfix '.' name                              { $$ = build_operation(p, EXPR_MEMBER, @$, @3.first, $1, NULL); }
| postfix ARROW name                            { $$ = build_operation(p, EXPR_ARROW, @$, @3.first, $1, NULL); }
| postfix step_operator                         { $$ = build_operation(p, EXPR_STEP, @$, @2.first, $1, NULL); }
| '(' type_name ')' braced                      { $$ = build_typed(p, EXPR_LITERAL, @$, $2, NULL); $$->initializer = $4; }
;

optional_arguments:
  %empty                                        { $$ = (ExprList){0}; }
| arguments
;

arguments:
  assignment                                    { $$ = exprs_append((ExprList){0}, $1); }
| arguments ',' assignment                      { $$ = exprs_append($1, $3); }
;

unary:
  postfix
| step_operator unary                           { $$ = build_prefix(p, EXPR_STEP, @$, $2); }
| '&' cast                                      { $$ = build_prefix(p, EXPR_ADDRESS, @$, $2); }
| '*' cast                                      { $$ = build_prefix(p, EXPR_DEREFERENCE, @$, $2); }
| unary_operator cast                           { $$ = build_prefix(p, EXPR_UNARY, @$, $2); }
| COMPLEX_PART cast                             { $$ = build_prefix(p, EXPR_COMPLEX_PART, @$, $2); }
| size_operator unary                           { $$ = build_prefix(p, EXPR_SIZEOF, @$, $2); }
| size_operator '(' type_name ')'               { $$ = build_typed(p, EXPR_SIZEOF, @$, $3, NULL); }
| AND name                                      { $$ = build_operation(p, EXPR_LABEL_ADDRESS, @$, @2.first, NULL, NULL); }
;

cast:
  unary
| '(' type_name ')' cast                        { $$ = build_typed(p, EXPR_CAST, @$, $2, $4); }
;

binary:
  cast
| binary '*' binary                             { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary '/' binary                             { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary '%' binary                             { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary '+' binary                             { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary '-' binary                             { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary SHIFT_LEFT binary                      { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary SHIFT_RIGHT binary                     { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary '<' binary                             { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary '>' binary                             { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary LESS_EQUAL binary                      { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary GREATER_EQUAL binary                   { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary EQUAL binary                           { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary NOT_EQUAL binary                       { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary '&' binary                             { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary '^' binary                             { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary '|' binary                             { $$ = build_infix(p, EXPR_BINARY, $1, $3); }
| binary AND binary                             { $$ = build_infix(p, EXPR_LOGICAL, $1, $3); }
| binary OR binary                              { $$ = build_infix(p, EXPR_LOGICAL, $1, $3); }
;

conditional:
  binary
| binary '?' optional_expression ':' conditional
                                                { $$ = build_choice(p, EXPR_CONDITIONAL, @$, @2.first, $1, $3, $5); }
;

/* Wider than C's rule, so that the checker can say what is wrong with `a + b = c`. */
assignment:
  conditional
| conditional assignment_operator assignment    { $$ = build_infix(p, EXPR_ASSIGN, $1, $3); }
;

expression:
  assignment
| expression ',' assignment                     { $$ = build_infix(p, EXPR_COMMA, $1, $3); }
;

optional_expression:
  %empty                                        { $$ = NULL; }
| expression
;

%%

static int yyreport_syntax_error(const yypcontext_t *context, Parser *p) {
    yysymbol_kind_t symbols[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, symbols, YYNTOKENS);
    const char *expected[YYNTOKENS + 1] = {0};
    for (int i = 0; i < count; i++)
        expected[i] = yysymbol_name(symbols[i]);
    report_syntax_error(p, yypcontext_location(context)->first, expected);
    return 0;
}
