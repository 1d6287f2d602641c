/* Parses the command line: expands response files, takes out rcc's own options, and sorts the rest
 * into inputs and flags for the C compiler, keeping their order. */
#include "driver/options.h"

#include "driver/complain.h"
#include "driver/files.h"
#include "driver/paths.h"
#include "support/colour.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

typedef struct OwnOption {
    const char *name;
    const char *value; /* what --help calls it, or NULL if the option takes none */
    size_t field;      /* of Options: a string if it takes a value, else a bool */
    const char *help;
} OwnOption;

static const OwnOption own_options[] = {
    {"--cc", "COMMAND", offsetof(Options, cc), "the C compiler (default: $RCC_CC, else cc)"},
    {"--checks", "MODE", offsetof(Options, checks),
     "infer (default), all, audit, or none (unsafe)"},
    {"--check-free", NULL, offsetof(Options, translate.instrument.checks_free),
     "check that nothing points into a block that is freed"},
    {"--no-counts", NULL, offsetof(Options, drops_counts),
     "count no references (unsafe, for measuring)"},
    {"--ignore-qualifiers", NULL, offsetof(Options, ignores_qualifiers),
     "count annotated pointers like any others (for measuring)"},
    {"--infer-deletes", NULL, offsetof(Options, translate.infers_deletes),
     "need no 'deletes': any call that rcc cannot see through may delete"},
    {"--callbacks", NULL, offsetof(Options, translate.levels.allows_callbacks),
     "let a library call back functions that delete, with no cast"},
    {"--explain", NULL, offsetof(Options, translate.instrument.explains),
     "say why each check is removed or kept"},
    {"--suggest", NULL, offsetof(Options, translate.suggests),
     "suggest qualifiers for fields that have none"},
    {"--emit", "rlang", offsetof(Options, emit), "print the rlang translation with its signatures"},
    {"--trace-stores", NULL, offsetof(Options, translate.instrument.notes_origins),
     "make failure reports give the line that stored each reference"},
    {"--help", NULL, offsetof(Options, help), "print this text"},
    {"--version", NULL, offsetof(Options, version), "print rcc's version, then the C compiler's"},
};

enum { OWN_OPTION_COUNT = sizeof own_options / sizeof *own_options, DEEPEST_RESPONSE_FILE = 64 };

void options_print_help(void) {
    puts("Usage: rcc [OPTION]... FILE...           translate, compile and link, as cc would\n"
         "       rcc [OPTION]... FILE -o OUTPUT.c  translate only; '-o -' prints the result\n"
         "\n"
         "rcc compiles C with checked regions. It translates .rc and .c files, and passes other\n"
         "files, and flags not listed here, to the C compiler.\n");
    for (const OwnOption *option = own_options; option < own_options + OWN_OPTION_COUNT; option++) {
        int width = option->value ? printf("  %s=%s", option->name, option->value)
                                  : printf("  %s", option->name);
        printf("%*s %s\n", 22 - width, "", option->help);
    }
    puts("\n-Wno-error=RULE lowers an error to a warning, and -Wno-RULE hides it. The rules:");
    for (size_t rule = 0; rule < RULE_COUNT; rule++)
        printf("%s%s", rule ? ", " : "  ", rule_name((Rule)rule));
    puts("\n\nExit status: 0 on success, 1 for faulty input, 2 for a wrong command line.");
}

static const OwnOption *find_own_option(const char *word) {
    size_t length = strcspn(word, "=");
    for (const OwnOption *option = own_options; option < own_options + OWN_OPTION_COUNT; option++)
        if (strlen(option->name) == length && strncmp(word, option->name, length) == 0)
            return option;
    return NULL;
}

static bool set_own_option(Options *options, const OwnOption *option, const char *word) {
    const char *equals = strchr(word, '=');
    void *field = (char *)options + option->field;
    if (!option->value && equals)
        return complain("'%s' takes no value", option->name);
    if (option->value && !equals)
        return complain("'%s' needs a value: %s=%s", option->name, option->name, option->value);
    if (equals)
        *(const char **)field = equals + 1;
    else
        *(bool *)field = true;
    return true;
}

/* Adds `word` to `words`, or the words of the file if it is "@FILE". */
static bool expand(Options *options, Words *words, const char *word, int depth) {
    region r = regionof(options);
    if (word[0] != '@' || !path_resolved(r, word + 1)) { /* as with cc, it may name an input */
        words_add(words, word);
        return true;
    }
    if (depth == DEEPEST_RESPONSE_FILE)
        return complain("response file '%s' includes itself, or is nested too deeply", word + 1);
    const Text *text = file_read(r, word + 1);
    if (!text)
        return false;
    words_add(options->response_files, word + 1);
    const Words *inner = words_split(r, text->bytes);
    for (size_t i = 0; i < inner->count; i++)
        if (!expand(options, words, inner->items[i], depth + 1))
            return false;
    return true;
}

typedef struct Parser {
    Options *options;
    const char **rest; /* the words not yet read */
    Argument *last_argument;
    Input *last_input;
} Parser;

static Argument *add_argument(Parser *parser) {
    Argument *argument = ralloc(regionof(parser->options), Argument);
    if (parser->last_argument)
        parser->last_argument->next = argument;
    else
        parser->options->arguments = argument;
    parser->last_argument = argument;
    return argument;
}

static void add_input(Parser *parser, const char *path) {
    const char *language = parser->options->given[ROLE_LANGUAGE];
    if (language && strcmp(language, "none") == 0)
        language = NULL;
    Input *input = input_new(regionof(parser->options), path, language);
    if (parser->last_input)
        parser->last_input->next = input;
    else
        parser->options->inputs = input;
    parser->last_input = input;
    add_argument(parser)->input = input;
}

static bool add_flag(Parser *parser, const char *word) {
    Flag flag = flag_describe(word);
    Argument *argument = add_argument(parser);
    argument->flag = word;
    argument->steps = flag.steps;
    if (flag.takes_next) {
        if (!*parser->rest)
            return complain("'%s' needs a value after it", word);
        argument->value = *parser->rest++;
        words_add(parser->options->passed, argument->value);
    }
    parser->options->given[flag.role] = flag.takes_next ? argument->value : flag.joined_value;
    return true;
}

static bool parse_word(Parser *parser) {
    const char *word = *parser->rest++;
    const OwnOption *own = find_own_option(word);
    if (own && flag_describe(word).role != ROLE_QUERY) /* --help=warnings is the compiler's */
        return set_own_option(parser->options, own, word);
    if (levels_read_flag(&parser->options->translate.levels, word))
        return true;
    words_add(parser->options->passed, word);
    if (word[0] == '-' && !path_is_dash(word))
        return add_flag(parser, word);
    add_input(parser, word);
    return true;
}

static bool choose_compiler(Options *options) {
    const char *command = options->cc ? options->cc : getenv("RCC_CC");
    if (!options->cc && (!command || !*command))
        command = "cc";
    Words *compiler = words_split(regionof(options), command);
    if (compiler->count == 0)
        return complain("the C compiler's command is empty");
    if (colour_must_restrain_compiler())
        words_add(compiler, "-fdiagnostics-color=never");
    options->compiler = compiler;
    return true;
}

static bool choose_checks(Options *options) {
    static const char *const modes[] = {[CHECKS_INFER] = "infer",
                                        [CHECKS_ALL] = "all",
                                        [CHECKS_NONE] = "none",
                                        [CHECKS_AUDIT] = "audit"};
    TranslateOptions *translate = &options->translate;
    Checks checks = CHECKS_INFER;
    while (options->checks && strcmp(options->checks, modes[checks]) != 0)
        if (checks++ == CHECKS_AUDIT)
            return complain("'--checks' takes infer, all, none or audit, not '%s'",
                            options->checks);
    translate->instrument.checks = checks;
    if (checks == CHECKS_ALL && (options->emit || translate->suggests))
        return complain(
            "'--emit' and '--suggest' need the inference that '--checks=all' turns off");
    return true;
}

static bool choose_language(Options *options) {
    if (!options->emit)
        return true;
    if (strcmp(options->emit, "rlang") != 0)
        return complain("'--emit' takes rlang, not '%s'", options->emit);
    options->translate.emits_rlang = true;
    if (!options->given[ROLE_OUTPUT])
        options->given[ROLE_OUTPUT] = "-";
    return true;
}

/* Coverage tools read the same line numbers, and are confused by what suits a debugger. */
static bool is_for_debugger(const Words *flags) {
    bool has_debug_flag = false;
    for (size_t i = 0; i < flags->count; i++) {
        if (flags->items[i][0] == '-' && strstr(flags->items[i], "coverage"))
            return false;
        has_debug_flag |= after_prefix(flags->items[i], "-g") != NULL;
    }
    return has_debug_flag;
}

/* Comes before parsing, whose errors are coloured too. */
static void choose_colour(const Words *words) {
    for (size_t i = 0; i < words->count; i++)
        colour_read_flag(words->items[i]);
}

Options *options_parse(region r, int argc, char **argv) {
    Options *options = ralloc(r, Options);
    options->passed = words_new(r);
    options->response_files = words_new(r);

    Words *words = words_new(r);
    for (int i = 1; i < argc; i++)
        if (!expand(options, words, argv[i], 0))
            return NULL;
    choose_colour(words);
    Parser parser = {.options = options, .rest = words->items};
    while (*parser.rest)
        if (!parse_word(&parser))
            return NULL;
    options->translate.is_for_debugger = is_for_debugger(options->passed);
    options->translate.warnings = !options->given[ROLE_NO_WARNINGS];
    return choose_checks(options) && choose_language(options) && choose_compiler(options) ? options
                                                                                          : NULL;
}
