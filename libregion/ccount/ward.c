/* Moves blocks between wards. */
#include "ccount/ward.h"

void cct_ward_transfer(struct cct_ward *to, struct cct_ward *from, size_t staying) {
    for (size_t i = staying; i < cct_ward_count(from); i++)
        cct_ward_admit(to, cct_ward_block(from, i));
    from->blocks.height = staying;
    if (!staying)
        rgn_words_free(&from->blocks);
}
