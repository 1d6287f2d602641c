/* The table is set by rgn_activate_with_blocks. */
#include "slots/blocks.h"

const struct rgn_blocks *rgn_blocks;
