/* Prints one statement to a line. In the text of an expression:
 *
 *   $0 $1 $2  an operand      $n  its number    $v  its variable    $t  its type
 *   $*        all operands    $d  its digits    $m  its member      $e  what that points to
 *   $f        its callee                                            $p  what operand 0 points to */
#include "print.h"

#include "program.h"

#include <string.h>

static FILE *out;
static int line;

static void end_line(const char *text) {
    fprintf(out, "%s\n", text);
    line++;
}

static void print_type(enum type type) {
    const char *spelling = types[type].spelling;
    size_t length = strlen(spelling);
    fwrite(spelling, 1, length - (spelling[length - 1] == ' '), out);
}

static void print_name(const struct variable *variable) {
    if (variable->global)
        fputs(variable->global, out);
    else
        fprintf(out, "v%d", variable->name);
}

static void print_declarator(const struct variable *variable) {
    fprintf(out, "%s%s", types[variable->type].spelling, variable->is_volatile ? "volatile " : "");
    print_name(variable);
}

static void print_function_name(const struct function *function) {
    fprintf(out, "seed%lu_%d", program.seed, function->index);
}

static void print_expr(const struct expr *expr, bool is_outermost);

static void print_member(const struct expr *expr) {
    const struct expr *owner = expr->operands[0];
    bool is_arrow = owner->op == E_FOLLOW && owner->text[1] == '*';
    print_expr(is_arrow ? owner->operands[0] : owner, false);
    fprintf(out, "%s%s", is_arrow ? "->" : "", expr->member->text + is_arrow);
}

static void print_part(const struct expr *expr, char part) {
    switch (part) {
    case '*':
        for (int i = 0; i < expr->count; i++) {
            fputs(i ? ", " : "", out);
            print_expr(expr->operands[i], false);
        }
        break;
    case 'f':
        print_function_name(expr->callee);
        break;
    case 'n':
        fprintf(out, "%d", expr->number);
        break;
    case 'd':
        fputs(expr->digits, out);
        break;
    case 'v':
        print_name(expr->variable);
        break;
    case 'm':
        print_member(expr);
        break;
    case 't':
        print_type(expr->type);
        break;
    case 'e':
    case 'p':
        print_type(types[part == 'e' ? expr->type : expr->operands[0]->type].target);
        break;
    default:
        print_expr(expr->operands[part - '0'], false);
    }
}

static void print_expr(const struct expr *expr, bool is_outermost) {
    bool is_bare =
        is_outermost && expr->text[0] == '(' && expr->text[1] == '$' && expr->text[2] != 't';
    const char *end = expr->text + strlen(expr->text) - is_bare;
    for (const char *text = expr->text + is_bare; text < end; text++) {
        if (*text == '$')
            print_part(expr, *++text);
        else
            fputc(*text, out);
    }
}

static void print_between(const char *before, const struct expr *expr, const char *after) {
    fputs(before, out);
    if (expr)
        print_expr(expr, true);
    fputs(after, out);
}

static void print_escape(const struct variable *variable) {
    if (!variable->escapes)
        return;
    fputs(" expose(&", out);
    print_name(variable);
    fputs(");", out);
}

static void print_statement(const struct function *function, const struct statement *statement) {
    static const struct {
        const char *before, *after;
    } forms[] = {
        [S_BLOCK] = {"{", ""},
        [S_IF] = {"if (", ") {"},
        [S_WHILE] = {"while (", ") {"},
        [S_DO] = {"do {", ""},
        [S_SWITCH] = {"switch (", ") {"},
        [S_SETJMP] = {"if (!setjmp(landing)) {", ""},
        [S_ELSE] = {"} else {", ""},
        [S_END] = {"}", ""},
        [S_END_WHILE] = {"}", ""},
        [S_END_DO] = {"} while (", ");"},
        [S_BREAK] = {"break;", ""},
        [S_CONTINUE] = {"continue;", ""},
        [S_GOTO] = {"goto label", ";"},
        [S_LONGJMP] = {"longjmp(landing, 1);", ""},
        [S_RETURN] = {"return ", ";"},
        [S_CASE] = {"case ", ":;"},
        [S_LABEL] = {"label", ":;"},
        [S_DECLARE] = {" = ", ";"},
        [S_EXPRESSION] = {"", ";"},
    };
    enum statement_kind kind = statement->kind;
    const struct expr *expr = kind == S_END_WHILE ? NULL : statement->expr;
    if (kind == S_WHILE && function->body[statement->closer].expr) {
        print_between("for (; ", expr, "; ");
        print_between("", function->body[statement->closer].expr, ") {");
        return;
    }
    if (kind >= S_BREAK && kind <= S_LONGJMP && expr) {
        print_between("if (", expr, ") ");
        expr = NULL;
    }
    if (kind == S_DECLARE)
        print_declarator(statement->variable);
    if (kind == S_GOTO || kind == S_CASE || kind == S_LABEL)
        fprintf(out, "%s%d%s", forms[kind].before, statement->number, forms[kind].after);
    else
        print_between(forms[kind].before, expr, forms[kind].after);
    if (kind == S_DECLARE)
        print_escape(statement->variable);
}

static void print_parameters(const struct function *function) {
    fputs(function->parameter_count ? "(" : "(void", out);
    for (int i = 0; i < function->parameter_count; i++) {
        fputs(i ? ", " : "", out);
        print_declarator(&function->variables[i]);
    }
    fputs(function->may_delete ? ") deletes" : ")", out);
}

static void print_head(const struct function *function) {
    fprintf(out, "%s%s", function->is_exported ? "" : "static ", types[function->result].spelling);
    print_function_name(function);
    print_parameters(function);
}

static void print_prototype(const struct function *function) {
    print_head(function);
    end_line(";");
    if (!function->is_indirect)
        return;
    fprintf(out, "static %s(*via_", types[function->result].spelling);
    print_function_name(function);
    fputs(")", out);
    print_parameters(function);
    fputs(" = ", out);
    print_function_name(function);
    end_line(";");
}

static void print_function(struct function *function) {
    print_head(function);
    fputs(" {", out);
    for (int i = 0; i < function->parameter_count; i++)
        print_escape(&function->variables[i]);
    end_line("");
    for (int i = 0, depth = 1; i < function->length; i++) {
        struct statement *statement = &function->body[i];
        depth -= closes_block(statement->kind);
        statement->line =
            statement->kind == S_END_WHILE ? function->body[statement->block].line : line;
        fprintf(out, "%*s", 4 * depth, "");
        print_statement(function, statement);
        end_line("");
        depth += opens_block(statement->kind);
    }
    end_line("}");
}

void print_program(void) {
    end_line("");
    for (int i = 1; i < program.function_count; i++)
        print_prototype(&program.functions[i]);
    for (int i = program.function_count; i-- > 0;)
        print_function(&program.functions[i]);
}

void print_entry(const char *plan) {
    fprintf(out, "#define seed%lu_entry {%lu, %d, \"%s\", seed%lu_0}", program.seed, program.seed,
            program.twist_count, plan, program.seed);
    end_line("");
}

/* Programs can share the globals, as each runs in a process of its own. */
void print_prologue(FILE *file) {
    out = file;
    line = 1;
    end_line("#include \"world.h\"");
    for (int i = 0; i < GLOBAL_COUNT; i++) {
        fputs("static ", out);
        print_declarator(&globals[i]);
        end_line(";");
    }
    end_line("void finish(void) deletes {");
    end_line("    sweep_at(0);");
    for (int i = 0; i < GLOBAL_COUNT; i++) {
        const char *name = globals[i].global;
        if (is_aggregate(globals[i].type))
            fprintf(out, "    memset(&%s, 0, sizeof %s);", name, name);
        else
            fprintf(out, "    %s = NULL;", name);
        print_escape(&globals[i]);
        end_line(" sweep_at(0);");
    }
    end_line("}");
}

void print_epilogue(unsigned long first_seed, unsigned long last_seed) {
    fputs("\nconst struct entry entries[] = {\n", out);
    for (unsigned long seed = first_seed; seed <= last_seed; seed++)
        fprintf(out, "    seed%lu_entry,\n", seed);
    fputs("    {0, 0, NULL, NULL}};\n", out);
}
