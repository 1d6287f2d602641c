#include "emit/preamble.h"

/* Compilers hold these back in macros, which they can no longer see. */
static const char gcc_pragmas[] = "#pragma GCC diagnostic ignored \"-Wtautological-compare\"\n"
                                  "#pragma GCC diagnostic ignored \"-Waddress\"\n";

static const char clang_pragmas[] =
    "#pragma clang diagnostic ignored \"-Wunused-value\"\n"
    "#pragma clang diagnostic ignored \"-Wparentheses-equality\"\n"
    "#pragma clang diagnostic ignored \"-Wself-assign\"\n"
    "#pragma clang diagnostic ignored \"-Wunevaluated-expression\"\n"
    "#pragma clang diagnostic ignored \"-Wtautological-compare\"\n"
    "#pragma clang diagnostic ignored \"-Wconstant-logical-operand\"\n"
    "#pragma clang diagnostic ignored \"-Wlogical-op-parentheses\"\n"
    "#pragma clang diagnostic ignored \"-Wbitwise-op-parentheses\"\n"
    "#pragma clang diagnostic ignored \"-Wpointer-bool-conversion\"\n"
    "#pragma clang diagnostic ignored \"-Wstring-concatenation\"\n"
    "#pragma clang diagnostic ignored \"-Wempty-body\"\n"
    "#pragma clang diagnostic ignored \"-Wmisleading-indentation\"\n";

/* A name that the user has undefined must not be expanded the second time. */
static const char predefined_names[] = "#undef linux\n#undef unix\n#undef i386\n";

/* glibc's headers take different forms for the two compilers. */
static const char gcc_headers_for_clang[] =
    "#define _Float32 float\n"
    "#define _Float64 double\n"
    "#define _Float32x double\n"
    "#define _Float64x long double\n"
    "#ifdef __SIZEOF_FLOAT128__\n#define _Float128 __float128\n"
    "#else\n#define _Float128 long double\n#endif\n"
    "#define __malloc__(...) __malloc__\n"
    "#define __access__(...)\n";

static const char clang_headers_for_gcc[] = "#define _Float32 __rcc_float32\n"
                                            "#define _Float64 __rcc_float64\n"
                                            "#define _Float32x __rcc_float32x\n"
                                            "#define _Float64x __rcc_float64x\n"
                                            "#define _Float128 __rcc_float128\n";

void emit_preamble(FILE *output, const TokenizedFile *file, bool is_standalone) {
    bool is_clang = file->target.clang;
    if (is_standalone)
        fprintf(output, "%s#ifdef __clang__\n%s%s#else\n%s%s#endif\n", predefined_names,
                clang_pragmas, is_clang ? "" : gcc_headers_for_clang, gcc_pragmas,
                is_clang ? clang_headers_for_gcc : "");
    else if (is_clang)
        fprintf(output, "%s%s", predefined_names, clang_pragmas);
    else
        fputs(gcc_pragmas, output);
}
