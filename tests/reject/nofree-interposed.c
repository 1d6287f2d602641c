/* flags: --check-free -fPIC */
/* In a shared object, another's function may take the place of an exported one. */
#include <ccount.h>

int exported(void) { return 1; }
static int private(void) { return 1; }
__attribute__((visibility("hidden"))) int hidden(void) { return 1; }
__attribute__((visibility("default"))) int visible(void) { return 1; }
int promised(void) nofree { return 1; }

int caller(void) nofree {
    exported(); /* error: may free */
    visible(); /* error: may free */
    return private() + hidden() + promised();
}
