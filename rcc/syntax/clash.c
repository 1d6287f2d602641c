/* The neighbours of a keyword mostly show whether it was meant as one. A header is judged by all
 * its uses of a word, since those that are unclear go with the rest. Once some header has the word
 * as a name, other files may use that name wherever no keyword could stand. */
#include "syntax/clash.h"

#include "support/collections.h"
#include "syntax/aside.h"
#include "syntax/grammar.h"

#include <string.h>

enum { WORD_COUNT = TOKEN_DELETES - TOKEN_SAMEREGION + 1 };

typedef enum {
    AS_NAME,
    AS_KEYWORD,
    AS_EITHER,
    AS_END_OF_TYPE, /* `T *word)`: if it names a parameter, a keyword there does no harm */
} Reading;

static bool is_dialect_keyword(const Token *token) {
    return token->kind >= TOKEN_SAMEREGION && token->kind <= TOKEN_DELETES;
}

static const char *word_of(const Token *keyword) {
    return after_prefix(keyword->name->text, "__rcc_");
}

static bool is_specifier(const Token *token) {
    return token->kind == TOKEN_IDENTIFIER || token->kind == TOKEN_TYPEDEF_NAME ||
           (token->kind >= TOKEN_SAMEREGION && token->kind <= TOKEN_AUTO_TYPE);
}

static bool is_one_of(const Token *token, const char *punctuators) {
    return token->kind > 0 && token->kind < 128 && strchr(punctuators, token->kind);
}

static bool may_end_pointer_type(const Token *token) {
    return is_one_of(token, "*)") ||
           (is_specifier(token) && (token->kind < TOKEN_VOID || token->kind > TOKEN_COMPLEX));
}

static Reading read_qualifier(const Token *before, const Token *after) {
    if (after->kind == '*' && (is_specifier(before) || may_end_pointer_type(before)))
        return AS_KEYWORD;
    if (!may_end_pointer_type(before) || !is_one_of(after, "(),[:"))
        return AS_NAME;
    if (after->kind == '(' && token_after(after)->kind == '*')
        return AS_KEYWORD;
    if (before->kind != '*' || after->kind != ')')
        return AS_EITHER;
    return token_before(before)->kind == '(' ? AS_NAME : AS_END_OF_TYPE;
}

static bool is_in_attribute(const Token *token) {
    return token->is_aside &&
           (token->kind != TOKEN_NOFREE || (token[-1].is_aside && is_one_of(token - 1, "(,")));
}

/* Whether `close` ends a condition, a cast or an expression, rather than parameters or `typeof`. */
static bool ends_group(const Token *close) {
    if (close->kind != ')')
        return false;
    const Token *token = close;
    for (int depth = 0; token->length && (depth += nesting_change(token)) < 0;)
        token = token_before(token);
    const Token *lead = token->length ? token_before(token) : token;
    return !is_specifier(lead) && !is_one_of(lead, "*)") && lead->kind != TOKEN_ASM;
}

static Reading read_keyword(const Token *token) {
    if (is_in_attribute(token))
        return AS_EITHER;
    const Token *before = token_before(token), *after = token_after(token);
    if (before->kind == '.' || before->kind == TOKEN_ARROW || before->kind == TOKEN_GOTO ||
        (before->kind >= TOKEN_STRUCT && before->kind <= TOKEN_ENUM) || ends_group(before))
        return AS_NAME;
    if (is_specifier(after))
        return AS_KEYWORD;
    if (token->kind >= TOKEN_NOFREE && before->kind == ')')
        return is_one_of(after, ";{,)=") || after->kind == TOKEN_ASM ? AS_KEYWORD : AS_NAME;
    if (token->kind == TOKEN_NOFREE && after->kind == '*')
        return AS_EITHER;
    return token->kind == TOKEN_DELETES ? AS_NAME : read_qualifier(before, after);
}

/* One inclusion of a header, and for each word, a bit for each way in which it reads there. */
typedef struct Header {
    const Inclusion *inclusion;
    unsigned readings[WORD_COUNT];
} Header;

typedef struct Use {
    Token *token;
    Reading reading;
    const Header *header; /* NULL in the main file */
} Use;

typedef struct Survey {
    region sameregion arena;
    VECTOR(Header *) open; /* by depth of inclusion */
    VECTOR(Use) uses;
} Survey;

static Header *header_for(Survey *survey, const Inclusion *inclusion) {
    while (survey->open.count <= inclusion->depth)
        VECTOR_PUSH(survey->arena, survey->open, NULL);
    Header **header = &survey->open.items[inclusion->depth];
    if (!*header || (*header)->inclusion != inclusion) {
        *header = ralloc(survey->arena, Header);
        (*header)->inclusion = inclusion;
    }
    return *header;
}

static void add_use(Survey *survey, Token *token) {
    const Inclusion *inclusion = token->origin->inclusion;
    Header *header = inclusion ? header_for(survey, inclusion) : NULL;
    Reading reading = read_keyword(token);
    if (header)
        header->readings[token->kind - TOKEN_SAMEREGION] |= 1U << reading;
    VECTOR_PUSH(survey->arena, survey->uses, ((Use){token, reading, header}));
}

/* A system header cannot be mended, so it gets the benefit of any doubt. In the user's own, a
 * misplaced keyword must remain an error about that keyword. */
static bool is_in_plain_header(Use use) {
    if (!use.header)
        return false;
    unsigned readings = use.header->readings[use.token->kind - TOKEN_SAMEREGION];
    bool has_name = readings & 1U << AS_NAME, has_keyword = readings & 1U << AS_KEYWORD;
    if (!use.header->inclusion->is_system)
        return has_name && !has_keyword;
    return has_name || (!has_keyword && use.reading == AS_EITHER);
}

static void make_name(Context *context, Token *token) {
    const char *word = word_of(token);
    char *text = (char *)token->text;
    memset(text, ' ', token->length);
    token->is_aside = is_in_attribute(token);
    token->kind = TOKEN_IDENTIFIER;
    token->name = name_of(context->names, word);
    token->length = (unsigned)token->name->length;
    memcpy(text, word, token->length);
}

/* A header that was read with the macro undefined has the bare word. */
static bool is_mentioned(const Name *name, const Token *tokens, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (tokens[i].name == name)
            return true;
    return false;
}

void clashes_resolve(Context *context, Token *tokens, size_t count) {
    Survey *survey = ralloc(context->arena, Survey);
    survey->arena = context->arena;
    for (Token *token = tokens; token < tokens + count; token++)
        if (is_dialect_keyword(token))
            add_use(survey, token);
    for (size_t i = 0; i < survey->uses.count; i++)
        if (is_in_plain_header(survey->uses.items[i]))
            make_name(context, survey->uses.items[i].token);

    enum { UNKNOWN, MENTIONED, UNMENTIONED } states[WORD_COUNT] = {UNKNOWN};
    for (size_t i = 0; i < survey->uses.count; i++) {
        Token *token = survey->uses.items[i].token;
        if (!is_dialect_keyword(token) || survey->uses.items[i].reading != AS_NAME)
            continue;
        int word = token->kind - TOKEN_SAMEREGION;
        if (states[word] == UNKNOWN)
            states[word] = is_mentioned(name_of(context->names, word_of(token)), tokens, count)
                               ? MENTIONED
                               : UNMENTIONED;
        if (states[word] == MENTIONED)
            make_name(context, token);
    }
}

void note_clash(Diagnostics *diagnostics, const Token *at) {
    enum { REACH = 8 };
    const Token *token = at;
    for (int i = 0; i < REACH && token->length && token[-1].length; i++)
        token--;
    for (; token->length && token - at <= REACH; token++) {
        if (!is_dialect_keyword(token) || token->line != at->line ||
            token->origin->quoted_path != at->origin->quoted_path ||
            read_keyword(token) == AS_KEYWORD)
            continue;
        const char *word = word_of(token);
        note_at(diagnostics, token,
                "'%s' is a keyword; if it is meant as a name, put '#pragma push_macro(\"%s\")' and "
                "'#undef %s' before this code or its #include, and '#pragma pop_macro(\"%s\")' "
                "after",
                word, word, word, word);
        return;
    }
}
