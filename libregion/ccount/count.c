/* Counts pointers into blocks on behalf of libregion, whose copies and stores handle pointers of
 * every kind. */
#include "ccount/count.h"

unsigned char cct_tag_at(uintptr_t address) {
    struct cct_block block = cct_target_of(address);
    return block.size ? cct_tag(block) : 0;
}

int __rc_is_in_block(uintptr_t address) {
    return cct_tag_at(address) != 0;
}

unsigned char cct_count_slot(uintptr_t slot, uintptr_t value) {
    struct cct_block block = cct_target_of(value);
    if (!block.size)
        return 0;
    rgn_prepare_marks(slot, 1);
    cct_gain(block, slot, IS_SINGLE_THREADED);
    return rgn_tagged_mark(slot, cct_tag(block));
}

void cct_uncount_slot(uintptr_t slot, unsigned char mark, uintptr_t value) {
    struct cct_block block = cct_target_of(value);
    if (block.size && rgn_tagged_mark(slot, cct_tag(block)) == mark)
        cct_lose(block, slot, IS_SINGLE_THREADED);
}
