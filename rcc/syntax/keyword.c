#include "syntax/keyword.h"

#include "support/scope.h"
#include "syntax/grammar.h"

typedef enum {
    ALWAYS,
    IN_GNU,
    IN_C99,
    IN_GNU_OR_C99,
    IN_GNU_OR_C23,
    IN_C23,
    IN_GCC, /* glibc declares these as typedefs for other compilers */
    IN_CLANG,
} Availability;

typedef struct Keywords {
    int kind;
    Availability availability;
    const char *spellings; /* separated by spaces */
} Keywords;

static const Keywords keywords[] = {
    {TOKEN_SAMEREGION, ALWAYS, "__rcc_sameregion"},
    {TOKEN_PARENTPTR, ALWAYS, "__rcc_parentptr"},
    {TOKEN_TRADITIONAL, ALWAYS, "__rcc_traditional"},
    {TOKEN_NOREFCOUNT, ALWAYS, "__rcc_norefcount"},
    {TOKEN_NOFREE, ALWAYS, "__rcc_nofree"},
    {TOKEN_DELETES, ALWAYS, "__rcc_deletes"},
    {TOKEN_TRUSTED, ALWAYS, "__rcc_trusted"},

    {TOKEN_TYPEDEF, ALWAYS, "typedef"},
    {TOKEN_EXTERN, ALWAYS, "extern"},
    {TOKEN_STATIC, ALWAYS, "static"},
    {TOKEN_AUTO, ALWAYS, "auto"},
    {TOKEN_REGISTER, ALWAYS, "register"},
    {TOKEN_THREAD_LOCAL, ALWAYS, "_Thread_local __thread"},
    {TOKEN_THREAD_LOCAL, IN_C23, "thread_local"},
    {TOKEN_CONSTEXPR, IN_C23, "constexpr"},
    {TOKEN_INLINE, ALWAYS, "__inline __inline__"},
    {TOKEN_INLINE, IN_GNU_OR_C99, "inline"},
    {TOKEN_NORETURN, ALWAYS, "_Noreturn"},
    {TOKEN_ALIGNAS, ALWAYS, "_Alignas"},
    {TOKEN_ALIGNAS, IN_C23, "alignas"},

    {TOKEN_CONST, ALWAYS, "const __const __const__"},
    {TOKEN_VOLATILE, ALWAYS, "volatile __volatile __volatile__"},
    {TOKEN_RESTRICT, ALWAYS, "__restrict __restrict__"},
    {TOKEN_RESTRICT, IN_C99, "restrict"},
    {TOKEN_ATOMIC, ALWAYS, "_Atomic"},

    {TOKEN_VOID, ALWAYS, "void"},
    {TOKEN_BOOL, ALWAYS, "_Bool"},
    {TOKEN_BOOL, IN_C23, "bool"},
    {TOKEN_CHAR, ALWAYS, "char"},
    {TOKEN_SHORT, ALWAYS, "short"},
    {TOKEN_INT, ALWAYS, "int"},
    {TOKEN_LONG, ALWAYS, "long"},
    {TOKEN_INT128, ALWAYS, "__int128 __int128__"},
    {TOKEN_BITINT, IN_CLANG, "_BitInt _ExtInt"},
    {TOKEN_BITINT, IN_C23, "_BitInt"},
    {TOKEN_SIGNED, ALWAYS, "signed __signed __signed__"},
    {TOKEN_UNSIGNED, ALWAYS, "unsigned"},
    {TOKEN_FLOAT, ALWAYS, "float"},
    {TOKEN_DOUBLE, ALWAYS, "double"},
    {TOKEN_EXTENDED_FLOAT, ALWAYS, "_Float16 _Decimal32 _Decimal64 _Decimal128"},
    {TOKEN_EXTENDED_FLOAT, IN_GCC, "_Float32 _Float64 _Float128 _Float32x _Float64x _Float128x"},
    {TOKEN_EXTENDED_FLOAT, IN_CLANG, "__float128 __fp16 __bf16 __ibm128"},
    {TOKEN_COMPLEX, ALWAYS, "_Complex __complex __complex__"},
    {TOKEN_STRUCT, ALWAYS, "struct"},
    {TOKEN_UNION, ALWAYS, "union"},
    {TOKEN_ENUM, ALWAYS, "enum"},
    {TOKEN_TYPEOF, ALWAYS, "__typeof __typeof__"},
    {TOKEN_TYPEOF, IN_GNU_OR_C23, "typeof"},
    {TOKEN_TYPEOF_UNQUAL, ALWAYS, "__typeof_unqual __typeof_unqual__"},
    {TOKEN_TYPEOF_UNQUAL, IN_C23, "typeof_unqual"},
    {TOKEN_AUTO_TYPE, ALWAYS, "__auto_type"},

    {TOKEN_IF, ALWAYS, "if"},
    {TOKEN_ELSE, ALWAYS, "else"},
    {TOKEN_SWITCH, ALWAYS, "switch"},
    {TOKEN_CASE, ALWAYS, "case"},
    {TOKEN_DEFAULT, ALWAYS, "default"},
    {TOKEN_WHILE, ALWAYS, "while"},
    {TOKEN_DO, ALWAYS, "do"},
    {TOKEN_FOR, ALWAYS, "for"},
    {TOKEN_GOTO, ALWAYS, "goto"},
    {TOKEN_CONTINUE, ALWAYS, "continue"},
    {TOKEN_BREAK, ALWAYS, "break"},
    {TOKEN_RETURN, ALWAYS, "return"},
    {TOKEN_LABEL, ALWAYS, "__label__"},
    {TOKEN_ASM, ALWAYS, "__asm __asm__"},
    {TOKEN_ASM, IN_GNU, "asm"},
    {TOKEN_STATIC_ASSERT, ALWAYS, "_Static_assert"},
    {TOKEN_STATIC_ASSERT, IN_C23, "static_assert"},

    {TOKEN_TRUE, IN_C23, "true"},
    {TOKEN_FALSE, IN_C23, "false"},
    {TOKEN_NULLPTR, IN_C23, "nullptr"},
    {TOKEN_SIZEOF, ALWAYS, "sizeof"},
    {TOKEN_ALIGNOF, ALWAYS, "_Alignof __alignof __alignof__"},
    {TOKEN_ALIGNOF, IN_C23, "alignof"},
    {TOKEN_GENERIC, ALWAYS, "_Generic"},
    {TOKEN_COMPLEX_PART, ALWAYS, "__real __real__ __imag __imag__"},
    {TOKEN_VA_ARG, ALWAYS, "__builtin_va_arg"},
    {TOKEN_CONVERT_VECTOR, ALWAYS, "__builtin_convertvector"},
    {TOKEN_OFFSETOF, ALWAYS, "__builtin_offsetof"},
    {TOKEN_TYPES_COMPATIBLE, ALWAYS, "__builtin_types_compatible_p"},
    {TOKEN_CHOOSE_EXPR, ALWAYS, "__builtin_choose_expr"},
    {TOKEN_HAS_ATTRIBUTE, IN_GCC, "__builtin_has_attribute"},

    {TOKEN_ATTRIBUTE, ALWAYS, "__attribute __attribute__"},
    {TOKEN_EXTENSION, ALWAYS, "__extension__"},
    {TOKEN_IGNORED_QUALIFIER, IN_CLANG, "_Nonnull _Nullable _Nullable_result _Null_unspecified"},
    {TOKEN_IGNORED_QUALIFIER, IN_CLANG, "__cdecl __stdcall __fastcall __vectorcall __regcall"},
    {TOKEN_IGNORED_QUALIFIER, IN_GCC, "__seg_fs __seg_gs"},
};

static bool is_available(Availability availability, const Target *target) {
    bool c99 = target->standard >= 199901;
    bool c23 = target_has_c23(target);
    const bool holds[] = {
        [ALWAYS] = true,
        [IN_GNU] = !target->strict,
        [IN_C99] = c99,
        [IN_GNU_OR_C99] = !target->strict || c99,
        [IN_GNU_OR_C23] = !target->strict || c23,
        [IN_C23] = c23,
        [IN_GCC] = target->gcc >= 7,
        [IN_CLANG] = target->clang != 0,
    };
    return holds[availability];
}

void keywords_classify(Context *context, const Target *target, Token *tokens, size_t count) {
    Scopes *available = scopes_new(context->arena);
    for (const Keywords *row = keywords; row < keywords + LENGTH_OF(keywords); row++) {
        if (!is_available(row->availability, target))
            continue;
        for (const char *words = row->spellings; *words;)
            scope_bind(available, name_next_word(context->names, &words), (void *)row);
    }
    for (Token *token = tokens; token < tokens + count; token++) {
        const Keywords *row = token->name ? scope_find(available, token->name) : NULL;
        if (row)
            token->kind = row->kind;
    }
}
