/* The syntax tree. Every node keeps its tokens, since the output is the input with edits.
 * Later stages fill in the fields that are marked as theirs. */
#ifndef RCC_SYNTAX_AST_H
#define RCC_SYNTAX_AST_H

#include "support/collections.h"
#include "support/token.h"

#include <stdint.h>

typedef struct Declaration Declaration;
typedef struct Declarator Declarator;
typedef struct Designator Designator;
typedef struct Expr Expr;
typedef struct InitDeclarator InitDeclarator;
typedef struct Initializer Initializer;
typedef struct Specifier Specifier;
typedef struct Stmt Stmt;
typedef struct TypeName TypeName;

typedef LIST(Declaration) DeclarationList;
typedef LIST(Designator) DesignatorList;
typedef LIST(Expr) ExprList;
typedef LIST(InitDeclarator) InitDeclaratorList;
typedef LIST(Initializer) InitializerList;
typedef LIST(Specifier) SpecifierList;
typedef LIST(Stmt) StmtList;
typedef VECTOR(Expr *) ExprVector;

/* A struct, union or enum that an expression defines. */
typedef struct Definition {
    const Specifier *specifier;
    bool has_run_time_size;
} Definition;

typedef VECTOR(Definition) Definitions;

/* Declarations */

/* One specifier or qualifier. Its first token tells which. */
struct Specifier {
    Span span;
    const Token *tag;
    bool has_body;
    Declaration *sameregion members;
    InitDeclarator *sameregion enumerators;
    Expr *sameregion operand;       /* of typeof, _Alignas or _BitInt */
    TypeName *sameregion type_name; /* of typeof, _Alignas or _Atomic; an enum's underlying type */
    Specifier *sameregion next;
};

typedef enum {
    DECLARATOR_NAME,
    DECLARATOR_POINTER,
    DECLARATOR_ARRAY,
    DECLARATOR_FUNCTION,
} DeclaratorKind;

/* Read from the outside in, the chain builds the type: `*a[3]` is pointer, array, name. */
struct Declarator {
    DeclaratorKind kind;
    Declarator *sameregion inner; /* NULL at the name, or where an abstract declarator lacks one */
    const Token *token;           /* the name, `*`, `[` or `(` */
    Specifier *sameregion qualifiers;
    Expr *sameregion length;
    Declaration *sameregion parameters; /* no specifiers in an identifier list */
    bool has_prototype, is_variadic;
    const Token *deletes_keyword;

    /* sema */
    const struct Binding *sameregion symbols,
        *sameregion tags; /* that its parameter list declares */
};

/* A declared variable, function, typedef, parameter, member or enumerator. */
struct InitDeclarator {
    Span span;            /* with the initializer */
    Span declarator_span; /* without; empty (`first` is NULL) in an unnamed parameter */
    Declarator *sameregion declarator;
    Initializer *sameregion initializer;
    Expr *sameregion width; /* of a bit-field; or an enumerator's value */
    InitDeclarator *sameregion next;

    /* sema */
    struct Symbol *sameregion symbol;
    ExprVector sizes;    /* the run-time array lengths that it evaluates */
    ExprVector literals; /* the compound literals and temporaries in it whose address is taken */
    Definitions definitions;

    /* flow */
    ExprVector *sameregion hoisted; /* parts of its initializer that are evaluated first */
    struct Derivation *sameregion derivation;
};

struct Declaration {
    Span span;
    Specifier *sameregion specifiers;
    InitDeclaratorList declarators;
    Expr *sameregion assertion;                   /* of a _Static_assert */
    Stmt *sameregion body;                        /* of a function definition */
    Declaration *sameregion old_style_parameters; /* of a K&R one */
    Declaration *sameregion next;

    /* sema */
    struct Function *sameregion function; /* of a definition, unless it is the library's own */
};

struct TypeName {
    Span span;
    Specifier *sameregion specifiers;
    Declarator *sameregion declarator;
};

/* `.member`, `[index]` or `[index ... last_index]`. */
struct Designator {
    const Token *member;
    Expr *sameregion index, *sameregion last_index;
    Designator *sameregion next;
};

struct Initializer {
    Span span;
    Designator *sameregion designators;
    Expr *sameregion value; /* NULL for a list in braces */
    Initializer *sameregion items;
    Initializer *sameregion next;

    /* sema */
    const struct Type *type; /* of the part that it initializes; NULL if rcc cannot tell */
    size_t first_pointer;    /* pointers before that part, in the enclosing list's object */
};

/* Expressions */

typedef enum {
    EXPR_NAME,
    EXPR_CONSTANT,
    EXPR_STRING,
    EXPR_LITERAL,      /* (type_name){initializer} */
    EXPR_STATEMENTS,   /* ({body}) */
    EXPR_GENERIC,      /* _Generic(left, arguments), each an EXPR_ASSOCIATION */
    EXPR_ASSOCIATION,  /* type_name: left; no type_name for `default` */
    EXPR_CHOOSE,       /* __builtin_choose_expr(condition, left, right) */
    EXPR_INDEX,        /* left[right]; sema puts the array or pointer on the left */
    EXPR_MEMBER,       /* left.token */
    EXPR_ARROW,        /* left->token */
    EXPR_DEREFERENCE,  /* *left */
    EXPR_COMPLEX_PART, /* __real__ left */
    EXPR_CALL,         /* left(arguments) */
    EXPR_ADDRESS,      /* &left */
    EXPR_LABEL_ADDRESS,
    EXPR_STEP,        /* ++ or --, before or after left */
    EXPR_UNARY,       /* + - ~ ! */
    EXPR_SIZEOF,      /* or _Alignof; of left or type_name */
    EXPR_CAST,        /* also __builtin_convertvector */
    EXPR_VA_ARG,      /* __builtin_va_arg(left, type_name) */
    EXPR_OFFSETOF,    /* __builtin_offsetof(type_name, designators) */
    EXPR_COMPATIBLE,  /* __builtin_types_compatible_p(arguments), each an EXPR_ASSOCIATION */
    EXPR_BINARY,      /* whose operands are unsequenced */
    EXPR_LOGICAL,     /* && || */
    EXPR_CONDITIONAL, /* condition ? left : right; GNU C can omit left */
    EXPR_ASSIGN,      /* simple or compound */
    EXPR_COMMA,
} ExprKind;

typedef enum {
    VARIABLE,
    CONSTANT_UNKNOWN, /* only the C compiler can tell the value: it rests on layout, say */
    CONSTANT_KNOWN,
} Constancy;

enum {
    EFFECT_WRITES = 1,
    EFFECT_CALLS = 2,
    EFFECT_DELETES = 4,
    EFFECT_STORES_POINTER = 8,
};

struct Expr {
    ExprKind kind;
    Span span;          /* with any parentheses around it */
    const Token *token; /* the operator, name or keyword */
    Expr *sameregion condition, *sameregion left, *sameregion right, *sameregion arguments;
    TypeName *sameregion type_name;
    union {
        Initializer *initializer;
        Designator *designators;
        Stmt *body;
    };
    Expr *sameregion next;

    /* sema */
    const struct Type *type; /* before an array or function decays */
    union {
        struct Symbol *symbol;
        const struct Member *member;
        struct Label *label;
        const struct Type *measured; /* by sizeof */
        Expr *chosen; /* by _Generic or __builtin_choose_expr; NULL if rcc cannot tell */
    };
    ExprVector *sameregion sizes; /* the run-time array lengths that its type name evaluates */
    Expr *sameregion enclosing;   /* whose effects include this one's */
    uint64_t value;
    Constancy constancy;
    unsigned char effects;
    bool is_lvalue;
    bool is_deleting;   /* of a call: it may delete a region, or free a checked block */
    bool is_lent;       /* of `&`: the address is used at once, and not kept */
    bool is_write_only; /* and what the place held is not read */
    bool is_addressed;  /* of a compound literal or a temporary */

    /* flow */
    bool is_hoisted;                  /* evaluated before its siblings, into a temporary */
    ExprVector *sameregion hoisted;   /* its operands that are */
    struct Value *sameregion cells;   /* of an operand */
    struct Local *sameregion local;   /* of a compound literal that may hold references */
    struct CallSite *sameregion site; /* of a deleting call, or setjmp */

    struct Derivation *sameregion derivation; /* of an assignment or a step, if it needs a base */
    struct Derivation *sameregion base_of;    /* whose base this supplies */
    bool is_own_base;                         /* for that, if it has none itself */

    /* rlang */
    struct Verdict *verdicts; /* of an assignment to memory: one for each of a few pointers */
    uint32_t proved_guards;   /* of a call: the checks in its callee that it has proved */

    /* instrument */
    struct Code *sameregion moved; /* of a hoisted operand */
    bool is_housed; /* of a compound literal or temporary that was given a variable */
};

/* Statements */

typedef enum {
    STMT_EMPTY,
    STMT_EXPRESSION,
    STMT_DECLARATION,
    STMT_LOCAL_LABELS, /* __label__, with EXPR_NAMEs in `labels` */
    STMT_BLOCK,
    STMT_LABEL,
    STMT_CASE, /* `case value:`, `case value ... step:` or, with no value, `default:` */
    STMT_IF,
    STMT_SWITCH,
    STMT_WHILE,
    STMT_DO,
    STMT_FOR,
    STMT_GOTO, /* computed if it has a value */
    STMT_CONTINUE,
    STMT_BREAK,
    STMT_RETURN,
    STMT_ASM,
} StmtKind;

/* A label is an item of a block. Where C allows only one statement, a labelled one becomes a
 * block without braces. */
struct Stmt {
    StmtKind kind;
    Span span;
    const Token *token;     /* a label's name */
    Expr *sameregion value; /* also the condition */
    Expr *sameregion step;
    Stmt *sameregion init, *sameregion body, *sameregion otherwise;
    Stmt *sameregion items;
    Declaration *sameregion declaration;
    Expr *sameregion outputs, *sameregion inputs, *sameregion labels; /* of an asm */
    Stmt *sameregion next;

    /* sema */
    struct Label *sameregion label;          /* that it defines or goes to */
    ExprVector literals;                     /* as in an InitDeclarator, for its own expressions */
    Definitions definitions;                 /* likewise */
    struct Construct *sameregion constructs; /* of OpenMP, whose directives precede it */
    struct Construct *sameregion part_of;    /* an outlined loop whose body it is, or sections */

    /* flow */
    struct Local *sameregion scope;  /* in which a construct or a part starts */
    struct Jump *sameregion jumps;   /* that it makes */
    struct Jump *sameregion closing; /* what happens when control falls out of its scope */
    struct Point *sameregion point;  /* of a label */
};

#endif
