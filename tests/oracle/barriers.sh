#!/bin/sh
# The oracle notices when any one kind of barrier is taken out of rcc's output.
# shellcheck source=tests/oracle/common.sh
. "${top_srcdir:?}/tests/oracle/common.sh"

# Each barrier, and what the programs do without it. __rc_release is not here: without it a count is
# only too high, which the recount repairs.
cat >barriers <<'END'
__rc_assign return 1;
__rc_assign_local return 1;
__rc_assign_unset return 1;
__rc_assign_variant return 1;
__rc_enter return;
__rc_pin { *pin = 0; return; }
__rc_pin_word { *pin = 0; return; }
__rc_adopt return;
__rc_check_sameregion return;
__rc_check_parentptr return;
__rc_copy return __builtin_memmove(to, from, size);
__rc_moved return 0;
__rc_free return __builtin_free(block);
END

generate 1 36
compile "$called_barriers" -DNESTED_VARIANT programs.rc -o translated.c

# So that one build serves for all, each barrier first asks the environment whether it is removed.
while read -r name instead; do
    cat <<END
/(void|int) [*]?${name}[(]/ {
    /[{]/!N
    s/[{]/{ if (is_removed("$name")) $instead/
}
END
done <barriers >remove.sed
{
    sed 1q translated.c
    echo 'char *getenv(const char *);'
    echo '#define is_removed(name) (__builtin_strcmp(getenv("REMOVED"), name) == 0)'
    sed -E -f remove.sed translated.c
} >weakened.c
compile weakened.c world.o -o programs

export REMOVED=nothing
differing_seeds >intact
while read -r REMOVED instead; do
    differing_seeds | sort - intact intact | uniq -u >seeds
    [ -s seeds ] || fail "no program notices that $REMOVED is removed"
    echo "without $REMOVED, $(wc -l <seeds) programs disagree with the model"
done <barriers
