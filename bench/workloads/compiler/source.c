#include "source.h"

#include "../workload.h"

#include <stdio.h>

/* Only the first functions are called, and they call none, so the run takes linear time. */
enum { LIBRARY_FUNCTIONS = 64 };

struct writer {
    FILE *out;
    uint64_t seed;
    bool may_call;
};

static void put(struct writer *w, const char *text) {
    while (*text)
        putc_unlocked(*text++, w->out);
}

static void put_one_of(struct writer *w, const char *choices, uint32_t count) {
    putc_unlocked(choices[draw(&w->seed, count)], w->out);
}

static void write_expression(struct writer *w, int depth) {
    uint32_t choice = draw(&w->seed, depth ? 32 : 8);
    if (choice < 5) {
        put_one_of(w, "abcdeghi", VARIABLES);
    } else if (choice < 8) {
        put_one_of(w, "123456789", 9);
    } else if (choice == 8 && w->may_call) {
        fprintf(w->out, "f%u(", draw(&w->seed, LIBRARY_FUNCTIONS));
        write_expression(w, depth - 1);
        put(w, ", b)");
    } else {
        put(w, choice < 16 ? "(" : "");
        write_expression(w, depth - 1);
        put_one_of(w, "+-*^<", 5);
        write_expression(w, depth - 1);
        put(w, choice < 16 ? ")" : "");
    }
}

static void write_statements(struct writer *w, int depth) {
    for (uint32_t count = 2 + draw(&w->seed, 3); count--;) {
        uint32_t choice = depth ? draw(&w->seed, 6) : 2;
        if (choice == 0) {
            put(w, "repeat (2) {\n");
            write_statements(w, depth - 1);
            put(w, "}\n");
        } else if (choice == 1) {
            put(w, "if (");
            write_expression(w, 2);
            put(w, ") {\n");
            write_statements(w, depth - 1);
            put(w, "} else {\n");
            write_statements(w, depth - 1);
            put(w, "}\n");
        } else {
            put_one_of(w, "abcdeghi", VARIABLES);
            put(w, " = ");
            write_expression(w, 3);
            put(w, ";\n");
        }
    }
}

char *write_source(size_t functions) {
    char *text;
    size_t length;
    struct writer w = {.out = open_memstream(&text, &length), .seed = 1};
    if (!w.out)
        abort();
    for (size_t i = 0; i < functions; i++) {
        w.may_call = i >= LIBRARY_FUNCTIONS;
        fprintf(w.out, "f%zu(a, b) {\n", i);
        write_statements(&w, w.may_call ? 2 : 0);
        put(&w, "return a ^ b ^ c ^ d;\n}\n");
    }
    if (fclose(w.out))
        abort();
    return text;
}
