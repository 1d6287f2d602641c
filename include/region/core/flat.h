/* A short cut to the marks, for code built with --check-free, where most stores have a barrier.
 * If there is address space for it, the marks of all memory lie in one table. It serves only until
 * the first region is created, since a region keeps some marks in its header. */
#ifndef __RC_FLAT_H
#define __RC_FLAT_H

#include "base.h"

struct __rc_flat {
    __rc_word length; /* zero while the table does not serve */
    unsigned char *marks;
};

__RC_BEGIN_DECLS

extern struct __rc_flat __rc_flat;

__RC_INLINE int __rc_is_flat(__rc_word address) {
    return __RC_LIKELY(address / __RC_WORD < __RC_LOAD(__rc_flat.length)) != 0;
}

/* An offset in words. One that is not a whole number of them comes out larger than any table. */
__RC_INLINE __rc_word __rc_word_index(__rc_word offset) {
    const unsigned bits = __RC_WORD == 8 ? 3 : 2;
    return offset >> bits | offset << (8 * __RC_WORD - bits);
}

__RC_INLINE int __rc_is_flat_slot(__rc_word slot) {
    return __RC_LIKELY(__rc_word_index(slot) < __RC_LOAD(__rc_flat.length)) != 0;
}

__RC_INLINE unsigned char *__rc_flat_mark(__rc_word address) {
    return &__rc_flat.marks[address / __RC_WORD];
}

__RC_END_DECLS

#endif
