#!/bin/sh
# Each of the dialect's errors names its rule, and can be lowered without making a proof false.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

cd "$scratch"
export RCC_CC="$CC"

# Usage: is_error RULE FLAG...: in case.rc.
is_error() {
    expected=$1
    shift
    run "$RCC" "$@" case.rc -o case.c
    [ "$status" = 1 ] || fail "exit status $status"
    grep -q "error: .* \[-Werror=$expected\]\$" stderr || fail "no error names $expected"
}

# Usage: lowers RULE SOURCE
lowers() {
    echo "$2" >case.rc
    is_error "$1"
    run "$RCC" "-Wno-error=$1" -Werror -c case.rc
    [ "$status" = 0 ] || fail "exit status $status"
    grep -q "warning: .* \[-W$1\]\$" stderr || fail "no warning names $1"
}

lowers qualifier-conversion 'int **f(int *sameregion *slot) { return slot; }'
lowers qualifier-redeclaration 'extern int *traditional g; int *g;'
lowers qualifier-placement 'int sameregion *p;'
lowers qualifier-placement 'int *sameregion parentptr p;'
lowers deletes 'void f(void); void f(void) deletes;'
lowers deletes 'void f(void) deletes; void (*p)(void) = f;'
lowers deletes 'void f(region r) { deleteregion(r); }'
succeeds "$RCC" -Wno-deletes case.rc -o case.c
succeeds "$RCC" --infer-deletes case.rc -o case.c
is_error deletes -Wno-error=deletes -Werror=deletes

# A fault that is let pass does not hide another in the same place.
echo 'void f(int *sameregion *) deletes; void (*p)(int **) = f;' >case.rc
is_error qualifier-conversion --infer-deletes
is_error deletes -Wno-error=qualifier-conversion

# Lowering `deletes` loses no local.
cat >local.rc <<'END'
static void drop(region r) { deleteregion(r); }
static int use(region r) { int *kept = ralloc(r, int); drop(r); return *kept; }
int main(void) { return use(newregion()); }
END
run "$RCC" -Wno-error=deletes local.rc -o local
is_stopped ./local
reported "the local 'kept'"

# One file stores past a qualifier. The other, which has no fault of its own, reads that slot.
cat >node.h <<'END'
struct node { struct node *sameregion next, *sameregion copy; };
void corrupt(struct node *node);
END
cat >qualifier-conversion.rc <<'END'
#include "node.h"
void corrupt(struct node *node) {
    struct node **slot = &node->next;
    *slot = ralloc(newregion(), struct node);
}
END
cat >qualifier-redeclaration.rc <<'END'
#include "node.h"
static void set(struct node *sameregion *slot);
void corrupt(struct node *node) { set(&node->next); }
static void set(struct node **slot) { *slot = ralloc(newregion(), struct node); }
END
cat >reader.rc <<'END'
#include "node.h"
int main(void) {
    struct node *node = ralloc(newregion(), struct node);
    node->copy = node;
    corrupt(node);
    node->copy = node->next;
}
END
run "$RCC" --explain -c reader.rc
reported '2 of 2 checks removed'
for rule in qualifier-conversion qualifier-redeclaration; do
    run "$RCC" --explain "-Wno-error=$rule" "$rule.rc" reader.rc -o program
    reported 'reader.rc:4:16: remark: sameregion check removed'
    reported "whose qualifier is not trusted"
    is_stopped ./program
    reported 'reader.rc:6: sameregion check failed'
done

# A call without a prototype converts a pointer to slots unseen, so it costs the same.
cat >unprototyped.c <<'END'
#include <region.h>
#include "node.h"
#ifdef DECLARED
int set();
#endif
int main(void) {
    struct node *node = ralloc(newregion(), struct node);
    set(&node->next, newregion);
    node->copy = node->next;
}
int set(struct node **slot, region (*make)(void)) { return !(*slot = ralloc(make(), struct node)); }
END
for flag in -DDECLARED -UDECLARED; do
    succeeds "$RCC" -std=gnu89 -w "$flag" unprototyped.c -o program
    is_stopped ./program
    reported 'unprototyped.c:9: sameregion check failed'
done

# Once lowered, a store through a pointer to annotated slots may reach a global that has none.
cat >global.rc <<'END'
struct node { struct node *sameregion next; } *current;
void attach(struct node *node, struct node *traditional *slot, struct node *other) {
    current = node;
    *slot = other;
    node->next = current;
}
END
run "$RCC" --explain -c global.rc
reported 'global.rc:5:16: remark: sameregion check removed'
run "$RCC" --explain -Wno-qualifier-conversion -c global.rc
reported 'global.rc:5:16: remark: sameregion check kept'
