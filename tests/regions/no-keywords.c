/* A .c file is instrumented too, and REGION_NO_KEYWORDS leaves it the dialect's words. */
#define REGION_NO_KEYWORDS
#include <region.h>

static const char *sameregion, *parentptr, *traditional;

int main(void) {
    region r = newregion();
    sameregion = parentptr = traditional = rstrdup(r, "text");
    int deletes = region_try_delete(&r);
    sameregion = parentptr = traditional = 0;
    return deletes || !region_try_delete(&r);
}
