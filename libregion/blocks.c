#include "blocks.h"

#include "map.h"

const struct rgn_blocks *rgn_blocks;

void rgn_blocks_install(const struct rgn_blocks *blocks) {
    if (!__rc_active())
        rgn_map_flatten();
    STORE(rgn_blocks, blocks);
    rgn_map_activate();
}
