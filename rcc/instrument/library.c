#include "instrument/library.h"

#include "instrument/barrier.h"
#include "instrument/copy.h"
#include "instrument/discipline.h"
#include "instrument/exit.h"
#include "instrument/store.h"
#include "sema/compatibility.h"
#include "sema/contents.h"
#include "sema/library.h"
#include "sema/place.h"

void find_addressed_writers(Rewriter *w) {
    for (size_t i = 0; i < w->unit->namesakes.count; i++) {
        const Symbol *function = w->unit->namesakes.items[i];
        const LibcRow *row = libc_row(function);
        if (row->stores && !row->updates && function->mention_count > function->call_count)
            VECTOR_PUSH(w->arena, w->addressed_writers, function);
    }
}

bool is_library_wrapper(const Function *function) {
    const LibcRow *row = libc_row(function->symbol);
    return function->is_inline_only && (row->stand_in || row->stores || row->updates);
}

bool is_atomic_temporary(const Symbol *variable) {
    return variable && variable->is_automatic && after_prefix(variable->name->text, "__atomic_");
}

void instrument_function_name(Rewriter *w, const Expr *name) {
    if (w->discipline->replace_name && w->discipline->replace_name(w, name))
        return;
    const char *stand_in = libc_row(name->symbol)->stand_in;
    if (stand_in)
        edits_respell(w->edits, name->token, stand_in);
}

static void keep_plain(Rewriter *w, const Expr *call) {
    const Expr *callee = resolved(call->left);
    if (callee->kind == EXPR_NAME)
        edits_respell(w->edits, callee->token, NULL);
}

static void instrument_copy(Rewriter *w, Expr *call, Bulk bulk) {
    Expr *first = call->arguments, *second = first ? first->next : NULL;
    if (!second || !second->next)
        return;
    Copy copy = {first, second, second->next, second->next->next, bulk == COPIES_TO_END};
    if (bulk == COPIES_SECOND) {
        copy.to = second;
        copy.from = first;
    }
    if (copy_is_plain(copy))
        keep_plain(w, call);
    else
        instrument_typed_copy(w, call, copy);
}

static void instrument_fill(Rewriter *w, const Expr *call) {
    const Expr *value = call->arguments ? call->arguments->next : NULL;
    if (value && is_pointer_free_range(call->arguments, value->next ? value->next : value))
        keep_plain(w, call);
}

/* What a call may write through `argument`, if that holds pointers. */
static const Type *written_type(const Expr *call, const Expr *argument, size_t position) {
    const Type *function = type_callee(call->left->type), *type = type_pointee(argument->type);
    if (argument->constancy != VARIABLE || !type)
        return NULL;
    if (argument->kind == EXPR_ADDRESS && argument->left->kind == EXPR_NAME &&
        is_atomic_temporary(argument->left->symbol))
        return NULL;
    if (type_holds_pointers(type))
        return type;
    const Type *declared =
        position < function->parameter_count ? type_pointee(function->parameters[position]) : NULL;
    return declared && type_is_data_pointer(declared) ? declared : NULL;
}

static bool writes_pointers(const Expr *call, const LibcRow *row) {
    size_t position = 0;
    for (const Expr *argument = call->arguments; argument; argument = argument->next, position++)
        if (((row->stores | row->updates) & ARGUMENT(position)) &&
            written_type(call, argument, position))
            return true;
    return false;
}

/* Another library may have a function of the same name, with other parameters. */
static bool has_hooks(const Symbol *function) {
    return function && (libc_row(function)->before || libc_row(function)->after) &&
           function->is_system;
}

/* The arguments have been bound, and so may be evaluated again. */
static void add_hooks(Rewriter *w, Expr *call, const Symbol *function) {
    enum { HOOKED_ARGUMENTS = 4 };
    const LibcRow *row = libc_row(function);
    const char *record = fresh_name(w, "call"), *result = fresh_name(w, "result");
    Code *statements = NULL;
    size_t position = 0;
    FOR_EACH (argument, call->arguments) {
        bool is_word = type_pointee(argument->type) || type_is_integer(argument->type);
        if (is_word && position < HOOKED_ARGUMENTS)
            ADD(statements, "$s.arguments[$n] = (__rc_word)($c); ", record, position,
                edits_take(w->edits, argument->span));
        position++;
    }
    if (row->before)
        ADD(statements, "if (__rc_active()) $s(&$s); ", row->before, record);
    Code *after = row->after ? CODE("if (__rc_active()) $s(&$s); ", row->after, record) : NULL;
    Code *code = take_expr(w, call);
    if (call->type->kind == TYPE_VOID)
        ADD(statements, "$c; $c", code, after);
    else
        ADD(statements, "({ $c$s.result = (__rc_word)$s; $c$s; }); ", bind(w, result, call, code),
            record, result, after, result);
    put_statements(w, call, CODE("struct __rc_call $s = {{0}, 0, 0}; $c", record, statements));
}

/* The arguments are evaluated first, so that only the call itself runs between the barriers. */
static void enclose_in_barriers(Rewriter *w, Expr *call, const LibcRow *row) {
    Code *arguments = NULL, *before = NULL, *after = NULL;
    size_t position = 0;
    FOR_EACH (argument, call->arguments) {
        Arguments role = ARGUMENT(position);
        const Type *type = written_type(call, argument, position++);
        if (argument->constancy != VARIABLE || resolved(argument)->kind == EXPR_STRING)
            continue;
        const char *name = fresh_name(w, "argument");
        ADD(arguments, "$c", bind(w, name, argument, take_expr(w, argument)));
        edits_put(w->edits, argument->span, CODE("$s", name));
        if (!type)
            continue;
        Code *lvalue =
            CODE(type == type_pointee(argument->type) ? "(*$s)" : "(*(void **)$s)", name);
        Object object = {
            .lvalue = lvalue, .type = type, .name = place_name(argument), .site = call->token};
        if (row->updates & role) {
            ADD(before, "$c", barrier_atomic_begin(w, object));
            after = CODE("$c$c", barrier_atomic_end(w, object), after);
        } else if (row->stores & role) {
            before = CODE("if ($s) $c$c", name,
                          barrier_release(w, CODE("$s", name), CODE("sizeof $c", lvalue)), before);
            ADD(after, "if ($s) { $c} ", name, barrier_adopt(w, object));
        }
    }
    if (row->synchrony)
        ADD(before, "__rc_share_locals($n); ", (size_t)(row->synchrony == STARTS_THREAD));
    if (has_hooks(called_function(call)))
        add_hooks(w, call, called_function(call));
    wrap_expr(w, call, CODE("$c$c", arguments, before), after);
}

/* A call through a pointer may reach a function of its type whose address this file takes. */
static const Symbol *addressed_writer(Rewriter *w, const Expr *call) {
    const Type *function = type_callee(call->left->type);
    for (size_t i = 0; i < w->addressed_writers.count && !function->is_deleting; i++)
        if (types_compatible(function, w->addressed_writers.items[i]->type) != NO)
            return w->addressed_writers.items[i];
    return NULL;
}

void instrument_library_call(Rewriter *w, Expr *call) {
    const Symbol *callee = called_function(call);
    instrument_exit(w, call);
    const LibcRow *row = libc_row(callee ? callee : addressed_writer(w, call));
    if (row->quirk == MAKES_CONTEXT && call->arguments)
        edits_surround(w->edits, call->arguments->span, CODE("__rc_reuse_context("), CODE(")"));
    if (w->discipline->replace_call && w->discipline->replace_call(w, call))
        return;
    if (row->bulk == FILLS)
        instrument_fill(w, call);
    else if (row->bulk)
        instrument_copy(w, call, row->bulk);
    else if (row->synchrony || has_hooks(callee) || writes_pointers(call, row))
        enclose_in_barriers(w, call, row);
}
