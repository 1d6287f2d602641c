/* Regions. Macros, so that rcc sees the calls as it would in a user's program. */
typedef region pool;

#define NO_POOL traditional_region
#define pool_new(parent) newsubregion(parent)
#define pool_delete(p) deleteregion(p)
#define pool_bytes(p, size) ((void *)rstralloc(p, size))
#define pool_string(p, text, length) rstrndup(p, text, length)
#define NEW_ARRAY(p, count, T) rarrayalloc(p, count, T)
#define NEW_ZEROED(p, count, T) rarrayalloc(p, count, T)
