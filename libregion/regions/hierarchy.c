/* Answers whether one region is an ancestor of another.
 *
 * A region is numbered with its depth, and has a jump to an ancestor 1, 3, 7, 15... levels up,
 * after the skew-binary form of that depth (Myers's random-access stack). Neither changes once it
 * is set. So, unlike intervals, these need no relabelling, and no lock when threads share a parent.
 */
#include "regions/hierarchy.h"

bool rgn_is_within(region inner, region outer) {
    if (!inner || !outer)
        return !outer;
    struct rgn_header *at = header_of(inner);
    size_t depth = header_of(outer)->depth;
    while (at->depth > depth)
        at = at->jump->depth >= depth ? at->jump : header_of(at->shared.parent);
    return at == header_of(outer);
}
