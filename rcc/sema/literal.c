#include "sema/literal.h"

#include "sema/arithmetic.h"
#include "sema/constant.h"
#include "sema/extent.h"
#include "syntax/grammar.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static int digit_value(char digit) {
    if (isdigit((unsigned char)digit))
        return digit - '0';
    return isxdigit((unsigned char)digit) ? tolower((unsigned char)digit) - 'a' + 10 : 16;
}

static uint64_t read_digits(const char **cursor, int base, size_t most) {
    uint64_t value = 0;
    for (; most && digit_value(**cursor) < base; ++*cursor, most--)
        value = value * (unsigned)base + (unsigned)digit_value(**cursor);
    return value;
}

static bool fits(Checker *c, uint64_t value, const Type *type) {
    int64_t bits = type_extent(c->target, type).size * 8 - type_is_signed(c->target, type);
    return bits >= 64 || value >> bits == 0;
}

static const Type *integer_type(Checker *c, uint64_t value, int base, const char *suffix) {
    if (suffix[strspn(suffix, "uUlL")])
        return type_basic(TYPE_NUMBER);
    bool is_unsigned = strpbrk(suffix, "uU");
    size_t longs = strlen(suffix) - is_unsigned;
    for (size_t kind = TYPE_INT + 2 * longs; kind <= TYPE_ULLONG; kind++) {
        const Type *type = type_basic((TypeKind)kind);
        bool is_c89_choice = kind == TYPE_ULONG && c->target->standard < 199901;
        bool is_allowed = type_is_signed(c->target, type)
                              ? !is_unsigned
                              : is_unsigned || base != 10 || is_c89_choice;
        if (is_allowed && fits(c, value, type))
            return type;
    }
    return type_basic(TYPE_NUMBER);
}

static const Type *floating_type(const char *text, int base) {
    const char *exponent = strpbrk(text, base == 16 ? "pP" : "eE");
    const char *suffix = exponent ? exponent + 1 : text;
    suffix += strspn(suffix, "+-.'0123456789");
    if (!*suffix)
        return type_basic(TYPE_DOUBLE);
    if (strcasecmp(suffix, "f") == 0)
        return type_basic(TYPE_FLOAT);
    return type_basic(strcasecmp(suffix, "l") == 0 ? TYPE_LDOUBLE : TYPE_NUMBER);
}

static void check_number(Checker *c, Expr *expr) {
    char *text = rstralloc0(c->arena, expr->token->length + 1), *end = text;
    for (unsigned i = 0; i < expr->token->length; i++)
        if (expr->token->text[i] != '\'')
            *end++ = expr->token->text[i];

    int base = text[0] == '0' ? 8 : 10;
    const char *at = text;
    if (text[0] == '0' && text[1] && strchr("xXbB", text[1])) {
        base = tolower(text[1]) == 'x' ? 16 : 2;
        at += 2;
    }
    if (strpbrk(at, base == 16 ? ".pP" : ".eE")) {
        expr->type = c->target->odd_literals ? type_basic(TYPE_NUMBER) : floating_type(at, base);
        expr->constancy = CONSTANT_UNKNOWN;
        return;
    }
    uint64_t value = read_digits(&at, base, SIZE_MAX);
    expr->type = integer_type(c, value, base, at);
    constant_set(c, expr, value);
}

/* Reads one character of a quoted literal. False if its encoding is the C compiler's choice. */
static bool read_character(const char **cursor, uint64_t *value) {
    static const char letters[] = "abefnrtvE", meanings[] = "\a\b\033\f\n\r\t\v\033";
    *value = (unsigned char)*(*cursor)++;
    if (*value != '\\')
        return *value < 0x80;
    if (digit_value(**cursor) < 8) {
        *value = read_digits(cursor, 8, 3);
        return true;
    }
    char letter = *(*cursor)++;
    const char *known = strchr(letters, letter);
    *value = (unsigned char)(known ? meanings[known - letters] : letter);
    if (letter == 'x')
        *value = read_digits(cursor, 16, SIZE_MAX);
    return letter != 'u' && letter != 'U';
}

static const Type *element_type(Checker *c, const Token *literal) {
    switch (literal->text[0]) {
    case 'L':
        return wchar_type(c);
    case 'U':
        return type_basic(TYPE_UINT);
    case 'u':
        return type_basic(literal->text[1] == '8' ? TYPE_CHAR : TYPE_USHORT);
    default:
        return type_basic(TYPE_CHAR);
    }
}

static const char *first_character(const Token *literal) {
    return literal->text + strcspn(literal->text, "'\"") + 1;
}

static void check_character(Checker *c, Expr *expr) {
    const Token *token = expr->token;
    const char *at = first_character(token);
    uint64_t value;
    bool is_known = read_character(&at, &value) && at == token->text + token->length - 1;
    expr->type = after_prefix(token->text, "u8") ? type_basic(TYPE_UCHAR) : element_type(c, token);
    constant_set(c, expr, value);
    if (token->text[0] == '\'')
        expr->type = type_basic(TYPE_INT);
    if (!is_known || c->target->odd_literals)
        expr->constancy = CONSTANT_UNKNOWN;
}

const Type *check_constant(Checker *c, Expr *expr) {
    switch (expr->token->kind) {
    case TOKEN_NUMBER:
        check_number(c, expr);
        break;
    case TOKEN_CHARACTER:
        check_character(c, expr);
        break;
    case TOKEN_NULLPTR:
        expr->type = type_pointer_to(c->arena, type_basic(TYPE_VOID));
        constant_set(c, expr, 0);
        break;
    case TOKEN_HAS_ATTRIBUTE:
        expr->type = type_basic(TYPE_INT);
        expr->constancy = CONSTANT_UNKNOWN;
        break;
    default:
        expr->type = type_basic(TYPE_BOOL);
        constant_set(c, expr, expr->token->kind == TOKEN_TRUE);
    }
    return expr->type;
}

const Type *check_string(Checker *c, Expr *expr) {
    const Type *element = type_basic(TYPE_CHAR);
    int64_t length = 1;
    bool is_known = !c->target->odd_literals;
    for (const Token *token = expr->token; token <= expr->span.last; token++) {
        if (token->kind != TOKEN_STRING)
            continue;
        if (token->text[0] != '"')
            element = element_type(c, token);
        uint64_t value;
        for (const char *at = first_character(token); at < token->text + token->length - 1;
             length++)
            is_known &= read_character(&at, &value);
    }
    expr->is_lvalue = true;
    return type_array_of(c->arena, element, is_known ? length : LENGTH_UNKNOWN);
}
