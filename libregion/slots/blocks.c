#include "slots/blocks.h"

const struct rgn_blocks *rgn_blocks;
