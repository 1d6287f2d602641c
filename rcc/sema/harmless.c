#include "sema/harmless.h"

#include "libc/lookup.h"
#include "sema/library.h"
#include "sema/place.h"

struct Harmless {
    bool freeing_harms, has_regions;
    bool may_replace_streams;
};

const Harmless *harmless_new(Context *context, const Unit *unit, bool freeing_harms) {
    Harmless *harmless = ralloc(context->arena, Harmless);
    harmless->freeing_harms = freeing_harms;
    harmless->has_regions = uses_regions(context, unit);
    for (size_t i = 0; i < unit->namesakes.count; i++) {
        const Symbol *function = unit->namesakes.items[i];
        if (function->namesake->quirk == OPENS_OWN_STREAM && function->mention_count)
            harmless->may_replace_streams = true;
    }
    return harmless;
}

static bool names_standard_stream(const Expr *argument) {
    argument = resolved(argument);
    return argument->kind == EXPR_NAME && argument->symbol->is_external &&
           is_standard_stream(argument->symbol->name);
}

/* In these functions, the only parameter that points to a struct is the stream. */
static bool uses_standard_streams(const Expr *call) {
    const Type *function = type_callee(call->left->type);
    size_t position = 0;
    for (const Expr *argument = call->arguments; argument && position < function->parameter_count;
         argument = argument->next) {
        const Type *pointee = type_pointee(function->parameters[position++]);
        if (pointee && pointee->kind == TYPE_RECORD && !names_standard_stream(argument))
            return false;
    }
    return function->has_prototype;
}

bool is_harmless(const Harmless *harmless, const Symbol *function, const Expr *call) {
    if (!function)
        return false;
    if (function->is_pure)
        return true;
    if (!may_be_library_function(function))
        return false;
    Conduct conduct = libc_row(function)->conduct;
    if (conduct == CONDUCT_UNKNOWN)
        return is_of_run_time(function->name) ||
               (function->is_undeclared && is_reserved_builtin(function->name));
    if (conduct == OF_REGIONS)
        return harmless->has_regions;
    /* A program may have its own `index`, say, if it includes no header that declares one. */
    if (!function->is_system && !after_prefix(function->name->text, "__"))
        return false;
    if (conduct == USES_STREAM)
        return call && !harmless->may_replace_streams && uses_standard_streams(call);
    return conduct == HARMLESS || (conduct == FREES && !harmless->freeing_harms);
}
