#include "slots/blocks.h"

#include "memory/map.h"
#include "slots/activate.h"
#include "slots/pending.h"

const struct rgn_blocks *rgn_blocks;

void rgn_blocks_install(const struct rgn_blocks *blocks) {
    /* A free must find every pointer counted. */
    rgn_pending_end();
    rgn_pending_count(NULL);
    if (!__rc_active())
        rgn_map_flatten();
    STORE(rgn_blocks, blocks);
    rgn_activate();
}
