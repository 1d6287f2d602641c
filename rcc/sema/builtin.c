#include "sema/builtin.h"

#include "sema/annotation.h"
#include "sema/arithmetic.h"
#include "sema/compatibility.h"
#include "sema/constant.h"
#include "sema/contents.h"
#include "sema/deletion.h"
#include "sema/expression.h"
#include "sema/place.h"
#include "syntax/parse.h"

#include <string.h>

typedef enum {
    RESULT_VOID,
    RESULT_BOOL,
    RESULT_INT,
    RESULT_NUMBER,
    RESULT_SIZE,
    RESULT_ADDRESS,
    RESULT_STRING,
    RESULT_WIDE_STRING,
    RESULT_FIRST,   /* has the type of its first argument */
    RESULT_POINTEE, /* or of what that points to */
    RESULT_HINT,    /* is its first argument, as a long */
    RESULT_INT_QUERY,
    RESULT_SIZE_QUERY, /* a query does not evaluate its arguments */
    RESULT_REFUSED,
} Result;

typedef struct Builtins {
    Result result;
    const char *names; /* less any `__builtin_`, separated by spaces */
} Builtins;

/* Every builtin that returns a pointer, or may be given one to a pointer, is here. */
static const Builtins builtins[] = {
    {RESULT_VOID,
     "free bzero bcopy explicit_bzero prefetch unreachable trap debugtrap abort exit _exit _Exit "
     "longjmp va_start va_end va_copy c23_va_start ms_va_start ms_va_end ms_va_copy assume "
     "__clear_cache clear_padding memcpy_inline nontemporal_store "
     "__atomic_load __atomic_store __atomic_store_n __atomic_exchange __atomic_clear "
     "__c11_atomic_init __c11_atomic_store __sync_lock_release"},
    {RESULT_BOOL, "__atomic_compare_exchange __atomic_compare_exchange_n __atomic_test_and_set "
                  "__atomic_is_lock_free __atomic_always_lock_free __sync_bool_compare_and_swap "
                  "__c11_atomic_compare_exchange_strong __c11_atomic_compare_exchange_weak "
                  "add_overflow sub_overflow mul_overflow is_aligned"},
    {RESULT_INT,
     "memcmp bcmp strcmp strncmp printf fprintf sprintf snprintf __printf_chk __fprintf_chk "
     "__vfprintf_chk __sprintf_chk __snprintf_chk setjmp clz clzl clzll ctz ctzl ctzll popcount "
     "popcountl "
     "popcountll "
     "ffs ffsl ffsll parity isnan isinf isinf_sign isfinite signbit fpclassify LINE "
     "va_arg_pack_len"},
    {RESULT_NUMBER, "tgmath shufflevector dump_struct"},
    {RESULT_SIZE, "strlen strnlen strspn strcspn"},
    {RESULT_ADDRESS,
     "malloc calloc realloc aligned_alloc alloca alloca_with_align alloca_with_align_and_max "
     "alloca_uninitialized memcpy memmove mempcpy memccpy memset memchr __memcpy_chk __memmove_chk "
     "__mempcpy_chk __memset_chk assume_aligned return_address frame_address extract_return_addr "
     "frob_return_addr stack_address thread_pointer dwarf_cfa stack_save next_arg apply_args "
     "function_start"},
    {RESULT_STRING,
     "strcpy strncpy stpcpy stpncpy strcat strncat strchr strrchr strstr strpbrk index rindex "
     "strdup strndup gettext dgettext dcgettext char_memchr __strcpy_chk __strncpy_chk "
     "__stpcpy_chk "
     "__stpncpy_chk __strcat_chk __strncat_chk FILE FILE_NAME FUNCTION"},
    {RESULT_WIDE_STRING, "wcschr wmemchr wmemcpy wmemmove"},
    {RESULT_FIRST, "shuffle assoc_barrier speculation_safe_value align_up align_down annotation "
                   "call_with_static_chain preserve_access_index"},
    {RESULT_POINTEE,
     "nontemporal_load __atomic_load_n __atomic_exchange_n __atomic_fetch_add __atomic_fetch_sub "
     "__atomic_fetch_and __atomic_fetch_or __atomic_fetch_xor __atomic_fetch_nand "
     "__atomic_add_fetch "
     "__atomic_sub_fetch __atomic_and_fetch __atomic_or_fetch __atomic_xor_fetch "
     "__atomic_nand_fetch "
     "__c11_atomic_load __c11_atomic_exchange __c11_atomic_fetch_add __c11_atomic_fetch_sub "
     "__c11_atomic_fetch_and __c11_atomic_fetch_or __c11_atomic_fetch_xor "
     "__sync_fetch_and_add __sync_fetch_and_sub __sync_fetch_and_and __sync_fetch_and_or "
     "__sync_fetch_and_xor __sync_fetch_and_nand __sync_add_and_fetch __sync_sub_and_fetch "
     "__sync_and_and_fetch __sync_or_and_fetch __sync_xor_and_fetch __sync_nand_and_fetch "
     "__sync_val_compare_and_swap __sync_lock_test_and_set __sync_swap"},
    {RESULT_HINT, "expect expect_with_probability unpredictable"},
    {RESULT_INT_QUERY, "constant_p classify_type"},
    {RESULT_SIZE_QUERY, "object_size dynamic_object_size"},
    {RESULT_REFUSED, "apply addressof"},
};

static void predeclare(Checker *c, SymbolKind kind, const Name *name, const Type *type) {
    Symbol *symbol = ralloc(c->arena, Symbol);
    symbol->kind = kind;
    symbol->name = name;
    symbol->type = type;
    scope_bind(c->symbols, name, symbol);
}

static TypeKind typedef_kind(const Name *name) {
    if (strstr(name->text, "va_list"))
        return TYPE_VA_LIST;
    if (strstr(name->text, "int128"))
        return name_is(name, "__int128_t") ? TYPE_INT128 : TYPE_UINT128;
    return TYPE_NUMBER;
}

void builtins_declare(Checker *c) {
    NameTable *names = c->context->names;
    for (const char *words = builtin_typedef_names; *words;) {
        const Name *name = name_next_word(names, &words);
        predeclare(c, SYMBOL_TYPEDEF, name, type_basic(typedef_kind(name)));
    }
    const Type *character = type_qualified(c->arena, type_basic(TYPE_CHAR), QUALIFIER_CONST);
    for (const char *words = "__func__ __FUNCTION__ __PRETTY_FUNCTION__"; *words;)
        predeclare(c, SYMBOL_OBJECT, name_next_word(names, &words),
                   type_array_of(c->arena, character, LENGTH_UNKNOWN));
    for (const Builtins *row = builtins; row < builtins + LENGTH_OF(builtins); row++)
        for (const char *words = row->names; *words;)
            scope_bind(c->builtins, name_next_word(names, &words), (void *)row);
}

const char *library_name(const Symbol *function) {
    if (!function || function->kind != SYMBOL_FUNCTION || function->definition)
        return NULL;
    /* The library's inline functions are static if __RC_INLINE says so. */
    if (!function->is_external && !after_prefix(function->name->text, "__rc_"))
        return NULL;
    const char *bare = after_prefix(function->name->text, "__builtin_");
    if (bare)
        return bare;
    /* Configure scripts see whether a function links by calling it as `char f()`. */
    if (function->type->base->kind == TYPE_CHAR)
        return NULL;
    /* libc has no such functions, so a program may have its own. */
    const char *name = function->name->text;
    return is_among(name, "expect trap unreachable va_end memcpy_inline nontemporal_store") ? NULL
                                                                                            : name;
}

bool is_reserved_builtin(const char *name) {
    return after_prefix(name, "__builtin_") || after_prefix(name, "__sync_") ||
           after_prefix(name, "__atomic_") || after_prefix(name, "__c11_");
}

bool uses_regions(const Context *context, const Unit *unit) {
    return scope_find(unit->linked, name_of(context->names, "__rc_newregion")) != NULL;
}

bool function_never_returns(const Symbol *function) {
    return function->never_returns ||
           is_among(library_name(function), "abort exit _exit _Exit longjmp unreachable trap");
}

bool function_returns_nothing(const Symbol *function) {
    const char *name = library_name(function);
    return is_among(name, "free bzero bcopy") ||
           (is_among(name, "abort exit _exit _Exit sincos sincosf sincosl") &&
            function->is_undeclared);
}

bool function_is_setjmp(const Symbol *function) {
    return is_among(library_name(function), "setjmp _setjmp sigsetjmp __sigsetjmp");
}

bool function_returns_twice(const Symbol *function) {
    return function->returns_twice || function_is_setjmp(function) ||
           is_among(library_name(function), "getcontext");
}

bool function_is_alloca(const Symbol *function) {
    return is_among(library_name(function),
                    "alloca alloca_with_align alloca_with_align_and_max alloca_uninitialized");
}

static const Type *result_type(Checker *c, Expr *call, Result result) {
    const Type *first = call->arguments ? call->arguments->type : type_basic(TYPE_ERROR);
    switch (result) {
    case RESULT_VOID:
        return type_basic(TYPE_VOID);
    case RESULT_BOOL:
        return type_basic(TYPE_BOOL);
    case RESULT_INT:
    case RESULT_INT_QUERY:
        return type_basic(TYPE_INT);
    case RESULT_SIZE:
    case RESULT_SIZE_QUERY:
        return size_type(c);
    case RESULT_ADDRESS:
        return type_pointer_to(c->arena, type_basic(TYPE_VOID));
    case RESULT_STRING:
        return type_pointer_to(c->arena, type_basic(TYPE_CHAR));
    case RESULT_WIDE_STRING:
        return type_pointer_to(c->arena, wchar_type(c));
    case RESULT_FIRST:
        return type_decayed(c->arena, first);
    case RESULT_POINTEE:
        return type_unqualified(c->arena, type_pointee(first) ? type_pointee(first) : first);
    case RESULT_HINT:
        call->type = type_basic(TYPE_LONG);
        if (call->arguments)
            constant_convert(c, call, call->arguments);
        return call->type;
    default:
        return type_basic(TYPE_NUMBER);
    }
}

static bool may_store_pointers(const Expr *call) {
    FOR_EACH (argument, call->arguments) {
        const Type *pointee = type_pointee(argument->type);
        if (pointee && type_holds_pointers(pointee) && !(pointee->qualifiers & QUALIFIER_CONST))
            return true;
    }
    return false;
}

/* An atomic builtin converts its value operands as an assignment would. */
static void check_atomic_operands(Checker *c, const Expr *call) {
    const Type *slot = call->arguments ? type_pointee(call->arguments->type) : NULL;
    FOR_EACH (argument, slot ? call->arguments->next : NULL)
        if (type_pointee(slot) && type_pointee(argument->type) &&
            types_compatible_unqualified(type_pointee(slot), type_pointee(argument->type)) == YES)
            check_conversion(c, argument, slot);
}

static const Type *check_query(Checker *c, Expr *call, Result result) {
    FOR_EACH (argument, call->arguments)
        check_unevaluated(c, argument);
    call->type = result_type(c, call, result);
    call->constancy = CONSTANT_UNKNOWN;
    if (name_is(called_function(call)->name, "__builtin_constant_p") && call->arguments &&
        call->arguments->constancy == CONSTANT_KNOWN)
        constant_set(c, call, 1);
    return call->type;
}

const Type *check_builtin_call(Checker *c, Expr *call) {
    const Symbol *callee = called_function(call);
    const char *name = callee->name->text;
    const Name *bare =
        library_name(callee) ? name_of(c->context->names, library_name(callee)) : callee->name;
    bool is_reserved = is_reserved_builtin(name);
    const Builtins *row = scope_find(c->builtins, bare);
    /* Without the prefix, only the C library's functions are built in. */
    if (row && !is_reserved && row->result != RESULT_ADDRESS && row->result != RESULT_STRING)
        row = NULL;
    if (row && (row->result == RESULT_INT_QUERY || row->result == RESULT_SIZE_QUERY))
        return check_query(c, call, row->result);

    FOR_EACH (argument, call->arguments) {
        check_value(c, argument);
        if (!row && !is_reserved)
            note_unmatched_argument(c, argument);
    }
    if (!row || row->result != RESULT_HINT) {
        c->effects |= EFFECT_CALLS;
        note_call(c, call);
    }
    /* Any other that bears a declared function's name does what that function does. */
    const Symbol *declared = scope_find(c->linked, bare);
    bool is_library =
        declared && declared->kind == SYMBOL_FUNCTION && !(is_reserved && declared->is_undeclared);
    if (row ? row->result == RESULT_REFUSED : !is_library && may_store_pointers(call))
        error_at(c->diagnostics, call->token,
                 "rcc does not support '%s' here: it may move pointers", name);
    if (is_reserved && !after_prefix(name, "__builtin_"))
        check_atomic_operands(c, call);
    if (row)
        return result_type(c, call, row->result);
    if (function_returns_nothing(callee))
        return type_basic(TYPE_VOID);
    return is_library ? declared->type->base : type_basic(TYPE_NUMBER);
}

void check_overload(Checker *c, Symbol *function, const Token *attribute) {
    const Type *type = function->type;
    bool matters = type->is_deleting || type->base->kind > TYPE_VECTOR;
    for (size_t i = 0; i < type->parameter_count; i++) {
        const Type *pointee = type_pointee(type->parameters[i]);
        matters |= pointee && pointee->annotation;
    }
    if (matters)
        error_at(c->diagnostics, attribute,
                 "rcc supports 'overloadable' only on a function that returns a number or nothing, "
                 "and uses no annotation");
    function->type = type_new(c->arena, TYPE_FUNCTION, type_basic(TYPE_NUMBER));
}
