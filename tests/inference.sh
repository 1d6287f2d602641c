#!/bin/sh
# The modes of --checks, the totals of --explain, --emit=rlang, and the solver's budgets.
# shellcheck source=tests/harness/common.sh
. "${top_srcdir:?}/tests/harness/common.sh"

export RCC_CC="$CC"
cd "$scratch"

prints() {
    grep -qF -- "$1" stdout || fail "the output lacks: $1"
}

# A cast lets a foreign pointer into an annotated slot, and inference takes the slot at its word.
cat >laundered.rc <<'END'
struct node { struct node *sameregion next; struct node *any; };
static struct node *cons(region r, struct node *next) {
    struct node *node = ralloc(r, struct node);
    node->next = next;
    node->any = next;
    return node;
}
int main(void) {
    region r = newregion();
    struct node *list = cons(r, cons(r, 0));
    *(struct node **)&list->next = ralloc(newregion(), struct node);
    list->next = list->next;
}
END
for mode in infer none; do
    succeeds "$RCC" --checks=$mode laundered.rc -o program
    succeeds ./program
done
succeeds "$RCC" --checks=all laundered.rc -o program
is_stopped ./program
reported "laundered.rc:12: sameregion check failed"
succeeds "$RCC" --checks=audit laundered.rc -o program
is_stopped ./program
reported "laundered.rc:12: fault in rcc"

# The same cast makes a check take the wrong handle for its slot's region.
cat >misplaced.rc <<'END'
struct node { struct node *sameregion next, *parentptr up; };
void link_up(region r, struct node *up) {
    struct node *node = ralloc(r, struct node);
    *(struct node **)&node->next = ralloc(newregion(), struct node);
    node->next->up = up;
}
int main(void) { link_up(newregion(), 0); }
END
succeeds "$RCC" --checks=audit misplaced.rc -o program
is_stopped ./program
reported "misplaced.rc:5: fault in rcc, which mistook the slot's region"

run "$RCC" --explain laundered.rc -o out.c
reported "laundered.rc:4:16: remark: sameregion check removed: "
reported "2 of 2 checks removed (100%), 0 kept"
reported "1 of 2 unannotated stores need no count, 1 of them no barrier at all"
run "$RCC" --explain --checks=all laundered.rc -o out.c
reported "0 of 2 checks removed"

succeeds "$RCC" --emit=rlang laundered.rc
prints "next: ∃ρ' / ρ' = ⊤ ∨ ρ' = ρ. node[ρ']@ρ'"
prints "cons[ρr, ρnext](r: region@ρr, next: node[ρnext]@ρnext)"
prints "input:  ρr ≠ ⊤ ∧ (ρnext = ⊤ ∨ ρnext = ρr)"
prints "result: ∃ρ / ρ ≠ ⊤ ∧ ρ = ρr"
prints "chk ρnext = ⊤ ∨ ρnext = ρnode  -- removed"

for wrong in --checks=some --emit=c; do
    run "$RCC" $wrong laundered.rc -o out.c
    [ "$status" = 2 ] || fail "exit status $status for $wrong"
done

# Usage: many_locals COUNT AGAIN. With AGAIN=1, all are still wanted at the end.
many_locals() {
    awk -v count="$1" -v again="$2" 'BEGIN {
        print "struct n { struct n *sameregion next; }; void f(region r) { struct n *p0 = 0;"
        for (i = 1; i <= count; i++) printf "struct n *p%d = ralloc(r, struct n); p%d->next = p%d;\n", i, i, i - 1
        for (i = 1; again && i <= count; i++) printf "p%d->next = p1;\n", i
        print "}"
    }' >locals.rc
    run "$RCC" --explain locals.rc -o out.c >log
}
many_locals 2000 0
reported "2000 of 2000 checks removed"
many_locals 200 1
reported "check kept: the function is over the budget of 64 pointers in play at once"

# A long chain of constructors, each also called by one long function.
awk 'BEGIN {
    print "struct n { struct n *sameregion next; }; static struct n *f0(region r, struct n *p) { return p; }"
    for (i = 1; i <= 500; i++)
        printf "static struct n *f%d(region r, struct n *p) { struct n *q = ralloc(r, struct n); q->next = f%d(r, p); return q; }\n", i, i - 1
    print "struct n *all(region r) { struct n *p = 0;"
    for (i = 500; i >= 0; i--) printf "p = f%d(r, p);\n", i
    print "return p; }"
}' >chain.rc
run "$RCC" --explain chain.rc -o out.c >log
reported "500 of 500 checks removed"

# Each pass around these loops shows one more variable to be unknown.
awk 'BEGIN {
    print "struct n { struct n *sameregion next; }; void f(struct n *x, struct n *y, int c) {"
    for (loop = 0; loop < 8; loop++) {
        for (i = 0; i <= 40; i++) printf "struct n *p%d_%d = x;\n", loop, i
        printf "while (c--) { x->next = 0;"
        for (i = 0; i < 40; i++) printf " p%d_%d = p%d_%d;", loop, i, loop, i + 1
        printf " p%d_40 = y; } y = p%d_0;\n", loop, loop
    }
    print "x->next = y; }"
}' >slow.rc
run "$RCC" --explain slow.rc -o out.c
reported "check kept: the function is over the budget of 200 passes"
reported "0 of 9 checks removed"
