#include "instrument/library.h"

#include "instrument/barrier.h"
#include "instrument/copy.h"
#include "instrument/discipline.h"
#include "instrument/exit.h"
#include "instrument/store.h"
#include "sema/builtin.h"
#include "sema/compatibility.h"
#include "sema/contents.h"
#include "sema/place.h"
#include "support/scope.h"

typedef enum {
    STAND_IN, /* libregion has a function to use in its place */
    COPIES,   /* so has it for these, which need it only when types do not tell enough */
    COPIES_TO_END,
    COPIES_SECOND,
    FILLS,
    WRITES,  /* stores a pointer through some arguments */
    UPDATES, /* the same, and updates an atomic object */
} Behaviour;

#define ARGUMENT(position) (1U << (position))

typedef struct Functions {
    Behaviour behaviour;
    unsigned written;  /* arguments */
    unsigned atomic;   /* the argument */
    const char *names; /* less any `__builtin_`, separated by spaces */
} Functions;

static const Functions functions[] = {
    {STAND_IN, 0, 0,
     "lsearch insque remque free realloc reallocarray munmap mremap qsort qsort_r memccpy wmemcpy "
     "wmemmove wmempcpy "
     "wmemset"},
    {COPIES, 0, 0, "memcpy memmove memcpy_inline __memcpy_chk __memmove_chk"},
    {COPIES_TO_END, 0, 0, "mempcpy __mempcpy __mempcpy_chk"},
    {COPIES_SECOND, 0, 0, "bcopy"},
    {FILLS, 0, 0, "memset __memset_chk bzero explicit_bzero"},

    {WRITES, ARGUMENT(0), 0, "strsep asprintf vasprintf getline getdelim posix_memalign"},
    {WRITES, ARGUMENT(1), 0,
     "strtol strtoll strtoul strtoull strtoq strtouq strtoimax strtoumax strtof strtod strtold "
     "strtof32 strtof64 strtof128 strtof32x strtof64x "
     "strtol_l strtoll_l strtoul_l strtoull_l strtof_l strtod_l strtold_l "
     "wcstol wcstoll wcstoul wcstoull wcstoimax wcstoumax wcstof wcstod wcstold "
     "wcstol_l wcstoll_l wcstoul_l wcstoull_l wcstof_l wcstod_l wcstold_l "
     "mbsrtowcs mbsnrtowcs wcsrtombs wcsnrtombs pthread_join pthread_tryjoin_np "
     "pthread_timedjoin_np pthread_attr_getstack scandir getmntent_r __atomic_load"},
    {WRITES, ARGUMENT(2), 0, "strtok_r __strtok_r wcstok readdir_r"},
    {WRITES, ARGUMENT(3), 0, "getaddrinfo"},
    {WRITES, ARGUMENT(0) | ARGUMENT(2), 0, "getsubopt"},
    {WRITES, ARGUMENT(1) | ARGUMENT(3), 0, "iconv"},
    {WRITES, ARGUMENT(0) | ARGUMENT(3), 0, "getpwent_r getgrent_r getprotoent_r getservent_r"},
    {WRITES, ARGUMENT(1) | ARGUMENT(4), 0,
     "getpwnam_r getpwuid_r getgrnam_r getgrgid_r getspnam_r fgetpwent_r fgetgrent_r "
     "gethostbyname_r getprotobyname_r getprotobynumber_r"},
    {WRITES, ARGUMENT(2) | ARGUMENT(5), 0, "gethostbyname2_r getservbyname_r getservbyport_r"},
    {WRITES, ARGUMENT(3) | ARGUMENT(6), 0, "gethostbyaddr_r"},

    {UPDATES, 0, ARGUMENT(0),
     "__atomic_store __atomic_store_n __atomic_exchange_n __atomic_fetch_add __atomic_fetch_sub "
     "__atomic_fetch_and __atomic_fetch_or __atomic_fetch_xor __atomic_fetch_nand "
     "__atomic_add_fetch "
     "__atomic_sub_fetch __atomic_and_fetch __atomic_or_fetch __atomic_xor_fetch "
     "__atomic_nand_fetch "
     "__c11_atomic_init __c11_atomic_store __c11_atomic_exchange __c11_atomic_fetch_add "
     "__c11_atomic_fetch_sub "
     "__sync_fetch_and_add __sync_fetch_and_sub __sync_fetch_and_and __sync_fetch_and_or "
     "__sync_fetch_and_xor __sync_fetch_and_nand __sync_add_and_fetch __sync_sub_and_fetch "
     "__sync_and_and_fetch __sync_or_and_fetch __sync_xor_and_fetch __sync_nand_and_fetch "
     "__sync_bool_compare_and_swap __sync_val_compare_and_swap __sync_lock_test_and_set "
     "__sync_lock_release __sync_swap"},
    {UPDATES, ARGUMENT(1), ARGUMENT(0),
     "__atomic_compare_exchange __atomic_compare_exchange_n __c11_atomic_compare_exchange_strong "
     "__c11_atomic_compare_exchange_weak"},
    {UPDATES, ARGUMENT(2), ARGUMENT(0), "__atomic_exchange"},
    {UPDATES, 0, ARGUMENT(1), "nontemporal_store"},
};

void library_index(Rewriter *w) {
    w->library = scopes_new(w->arena);
    for (const Functions *row = functions; row < functions + LENGTH_OF(functions); row++) {
        for (const char *words = row->names; *words;) {
            const Name *name = name_next_word(w->context->names, &words);
            const Symbol *symbol = scope_find(w->unit->linked, name);
            scope_bind(w->library, name, (void *)row);
            if (row->behaviour == WRITES && library_name(symbol) &&
                symbol->mention_count > symbol->call_count)
                VECTOR_PUSH(w->arena, w->addressed_writers, symbol);
        }
    }
}

static const Functions *row_of(Rewriter *w, const Symbol *function) {
    const char *name = library_name(function);
    return name ? scope_find(w->library, name_of(w->context->names, name)) : NULL;
}

bool is_library_wrapper(Rewriter *w, const Function *function) {
    return function->is_inline_only && row_of(w, function->symbol);
}

bool is_atomic_temporary(const Symbol *variable) {
    return variable && variable->is_automatic && after_prefix(variable->name->text, "__atomic_");
}

void instrument_function_name(Rewriter *w, const Expr *name) {
    const Functions *row = row_of(w, name->symbol);
    if (w->discipline->replace_name && w->discipline->replace_name(w, name))
        return;
    if (!row || row->behaviour >= WRITES)
        return;
    const char *text = library_name(name->symbol), *bare = after_prefix(text, "__");
    if (is_among(text, "memcpy_inline"))
        bare = "memcpy";
    edits_respell(w->edits, name->token, rsprintf(w->arena, "__rc_%s", bare ? bare : text));
}

static void keep_plain(Rewriter *w, const Expr *call) {
    const Expr *callee = resolved(call->left);
    if (callee->kind == EXPR_NAME)
        edits_respell(w->edits, callee->token, NULL);
}

static void instrument_copy(Rewriter *w, Expr *call, Behaviour behaviour) {
    Expr *first = call->arguments, *second = first ? first->next : NULL;
    if (!second || !second->next)
        return;
    Copy copy = {first, second, second->next, second->next->next, behaviour == COPIES_TO_END};
    if (behaviour == COPIES_SECOND) {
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

static bool writes_pointers(const Expr *call, const Functions *row) {
    size_t position = 0;
    for (const Expr *argument = call->arguments; argument && position < 8;
         argument = argument->next, position++)
        if (((row->written | row->atomic) & ARGUMENT(position)) &&
            written_type(call, argument, position))
            return true;
    return false;
}

/* The arguments are evaluated first, so that only the call itself runs between the barriers. */
static void instrument_writer(Rewriter *w, Expr *call, const Functions *row) {
    Code *arguments = NULL, *before = NULL, *after = NULL;
    size_t position = 0;
    FOR_EACH (argument, call->arguments) {
        unsigned role = position < 8 ? ARGUMENT(position) : 0;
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
        Object object = {lvalue, type, place_name(argument), call->token};
        if (row->atomic & role) {
            ADD(before, "$c", barrier_atomic_begin(w, object));
            after = CODE("$c$c", barrier_atomic_end(w, object), after);
        } else if (row->written & role) {
            before = CODE("if ($s) $c$c", name,
                          barrier_release(w, CODE("$s", name), CODE("sizeof $c", lvalue)), before);
            ADD(after, "if ($s) { $c} ", name, barrier_adopt(w, object));
        }
    }
    wrap_expr(w, call, CODE("$c$c", arguments, before), after);
}

/* A call through a pointer may reach a function of its type whose address this file takes. */
static const Functions *indirect_row(Rewriter *w, const Expr *call) {
    const Type *function = type_callee(call->left->type);
    for (size_t i = 0; i < w->addressed_writers.count && !function->is_deleting; i++)
        if (types_compatible(function, w->addressed_writers.items[i]->type) != NO)
            return row_of(w, w->addressed_writers.items[i]);
    return NULL;
}

/* The contexts of a thread share one root stack, from which each drops the others' pins. */
static void warn_of_lost_locals(Rewriter *w, const Expr *call) {
    bool has_regions = uses_regions(w->context, w->unit);
    if (has_regions || w->discipline->counts_blocks)
        warning_at(w->context->diagnostics, call->token,
                   "rcc does not see the locals of a suspended context, nor those of the calls "
                   "that it resumes%s",
                   has_regions ? ": keep their regions with region_hold" : "");
}

void instrument_library_call(Rewriter *w, Expr *call) {
    const Symbol *callee = called_function(call);
    instrument_exit(w, call);
    if (is_among(library_name(callee), "swapcontext"))
        warn_of_lost_locals(w, call);
    const Functions *row = callee ? row_of(w, callee) : indirect_row(w, call);
    if (w->discipline->replace_call && w->discipline->replace_call(w, call))
        return;
    if (!row || row->behaviour == STAND_IN)
        return;
    if (row->behaviour == FILLS)
        instrument_fill(w, call);
    else if (row->behaviour < WRITES)
        instrument_copy(w, call, row->behaviour);
    else if (writes_pointers(call, row))
        instrument_writer(w, call, row);
}
