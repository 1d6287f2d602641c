#include "support/context.h"

Context *context_new(region arena, bool shows_warnings) {
    Context *context = ralloc(arena, Context);
    context->arena = arena;
    context->names = name_table_new(arena);
    context->sources = sources_new(arena);
    context->diagnostics = ralloc(arena, Diagnostics);
    context->diagnostics->sources = context->sources;
    context->diagnostics->shows_warnings = shows_warnings;
    return context;
}
