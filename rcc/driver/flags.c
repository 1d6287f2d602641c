/* The table of gcc's and clang's flags: which take a value, and which step reads each. clang warns
 * about a flag given to a step that does not read it. The first row that matches is used. */
#include "driver/flags.h"

#include <string.h>

typedef enum Form {
    EXACT,   /* -c */
    PREFIX,  /* -Wl,anything */
    VALUE,   /* -Ivalue or -I value; --sysroot=value or --sysroot value */
    SEPARATE /* -Xlinker value */
} Form;

typedef struct Row {
    Form form;
    unsigned steps;
    Role role;
    const char *names; /* separated by spaces */
} Row;

static const Row rows[] = {
    {VALUE, 0, ROLE_OUTPUT, "-o --output"},
    {VALUE, 0, ROLE_LANGUAGE, "-x --language"},
    {EXACT, 0, ROLE_OBJECT, "-c --compile"},
    {EXACT, 0, ROLE_ASSEMBLY, "-S --assemble"},
    {EXACT, 0, ROLE_CHECK_SYNTAX, "-fsyntax-only"},
    {EXACT, 0, ROLE_PREPROCESS, "-E --preprocess"},
    {EXACT, FOR_DEPENDENCIES, ROLE_PREPROCESS, "-M -MM"},

    {EXACT, FOR_ALL, ROLE_QUERY,
     "-dumpversion -dumpfullversion -dumpmachine -dumpspecs -### --target-help"},
    {PREFIX, FOR_ALL, ROLE_QUERY, "-print- --print- --help="},
    {EXACT, FOR_ALL, ROLE_NEEDS_NO_INPUT, "-v --verbose"},
    {EXACT, FOR_ALL, ROLE_NO_WARNINGS, "-w --no-warnings"},
    {VALUE, FOR_ALL, ROLE_NONE, "-B --sysroot --specs --std"},
    {SEPARATE, FOR_ALL, ROLE_NONE, "-target -arch -specs -wrapper -Xclang -resource-dir --config"},

    {EXACT, FOR_DEPENDENCIES, ROLE_DEPENDENCIES, "-MD -MMD"},
    {VALUE, FOR_DEPENDENCIES, ROLE_DEPENDENCY_FILE, "-MF"},
    {VALUE, FOR_DEPENDENCIES, ROLE_DEPENDENCY_TARGET, "-MT -MQ"},
    {EXACT, FOR_DEPENDENCIES, ROLE_NONE, "-MP -MG"},
    {PREFIX, FOR_DEPENDENCIES, ROLE_DEPENDENCY_FILE, "-Wp,-MD, -Wp,-MMD,"},

    {EXACT, FOR_LISTING, ROLE_NONE,
     "-P -Wp,-P -C -CC -dM -dD -dN -dI -dU -fdirectives-only -fdebug-cpp -fpch-preprocess "
     "-frewrite-includes -fuse-line-directives"},

    {VALUE, FOR_PREPROCESSING, ROLE_NONE,
     "-D -U -I -A -F -include-pch -include -imacros -isystem-after -isystem -iquote -idirafter "
     "-iprefix -iwithprefixbefore -iwithprefix -isysroot -imultilib -iframework --define-macro "
     "--undefine-macro --include-directory --include --imacros"},
    {SEPARATE, FOR_PREPROCESSING, ROLE_NONE, "-Xpreprocessor"},
    {EXACT, FOR_PREPROCESSING, ROLE_NONE,
     "-H -undef -nostdinc -nostdlibinc -nobuiltininc -trigraphs -traditional-cpp -Wunused-macros"},
    {PREFIX, FOR_PREPROCESSING, ROLE_NONE, "-Wp, -fmacro-prefix-map="},
    {PREFIX, FOR_PREPROCESSING, ROLE_INPUT_CHARSET, "-finput-charset="},

    /* Under -g3, gcc's preprocessor would print every #define. */
    {PREFIX, FOR_COMPILING, ROLE_NONE, "-g -Wa, -save-temps -emit-llvm"},
    {VALUE, FOR_COMPILING, ROLE_NONE, "--param -MJ"},
    {SEPARATE, FOR_COMPILING, ROLE_NONE,
     "-Xassembler -mllvm -aux-info -dumpbase -dumpbase-ext -dumpdir --serialize-diagnostics"},
    {EXACT, FOR_COMPILING, ROLE_NONE, "--coverage -coverage -ftest-coverage -fstack-usage"},

    {PREFIX, FOR_COMPILING, ROLE_NONE, "-stdlib="},
    {EXACT, FOR_LINKING, ROLE_STATIC, "-static --static -static-pie"},
    {EXACT, FOR_LINKING, ROLE_PARTIAL_LINK, "-r"},
    {VALUE, FOR_LINKING, ROLE_NEEDS_NO_INPUT, "-l"},
    {PREFIX, FOR_LINKING, ROLE_NEEDS_NO_INPUT, "-Wl,"},
    {SEPARATE, FOR_LINKING, ROLE_NEEDS_NO_INPUT, "-Xlinker"},
    {EXACT, FOR_LINKING, ROLE_NONE,
     "-s -shared --shared -pie -no-pie -nopie -rdynamic -symbolic -nostdlib -nostartfiles "
     "-nodefaultlibs -nolibc"},
    {PREFIX, FOR_LINKING, ROLE_NONE,
     "-static-lib -shared-lib -fuse-ld= --ld-path= -rtlib= --rtlib= -unwindlib= --unwindlib="},
    {SEPARATE, FOR_LINKING, ROLE_NONE, "-e -rpath -framework -Ttext -Tdata -Tbss"},
    {VALUE, FOR_LINKING, ROLE_NONE, "-L -T -u -z --entry"},
};

/* Whether a word that continues with `rest`, after one of the row's names, is that flag. */
static bool may_follow(const Row *row, const char *rest, bool long_name) {
    return !*rest || row->form == PREFIX || (row->form == VALUE && (!long_name || *rest == '='));
}

/* What follows the name in `word`, or NULL if the word is none of the row's flags. */
static const char *match(const Row *row, const char *word) {
    bool long_name = word[1] == '-';
    for (const char *name = row->names; *name; name += strspn(name, " ")) {
        size_t length = strcspn(name, " ");
        if (strncmp(word, name, length) == 0 && may_follow(row, word + length, long_name))
            return word + length;
        name += length;
    }
    return NULL;
}

Flag flag_describe(const char *word) {
    for (const Row *row = rows; row < rows + sizeof rows / sizeof *rows; row++) {
        const char *rest = match(row, word);
        if (rest)
            return (Flag){.steps = row->steps,
                          .role = row->role,
                          .takes_next = !*rest && (row->form == VALUE || row->form == SEPARATE),
                          .joined_value = word[1] == '-' && *rest == '=' ? rest + 1 : rest};
    }
    return (Flag){.steps = FOR_ALL, .joined_value = ""};
}
