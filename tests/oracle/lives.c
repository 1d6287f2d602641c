#include "lives.h"

#include "random.h"

static const struct expr *random_region(struct site site) {
    return percent(50) ? regionof(random_value(site, T_NODE_PTR)) : random_value(site, T_REGION);
}

bool add_waiting(struct site site) {
    struct expr call = {.op = E_WAIT, .text = "let_wait($0)", .operands = {random_region(site)}};
    if (!put_action(&site, new_expr(call)))
        return false;
    maybe_sweep(&site, 50);
    return true;
}

bool add_cleanup(struct site site) {
    struct expr call = {.op = E_CLEANUP, .text = "region_add_cleanup($0, clean_up, $1)"};
    call.operands[0] = random_region(site);
    call.operands[1] = percent(50) ? fresh_node() : random_value(site, T_NODE_PTR);
    return put_action(&site, new_expr(call));
}

bool add_reset(struct site site) {
    struct expr call = {.op = E_SWEEP, .type = T_LONG, .text = "reset($n)", .number = 1 + below(6)};
    return site.function->may_delete && put_action(&site, new_expr(call));
}
