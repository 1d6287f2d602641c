/* Big-integer arithmetic: splits numbers of about 60 digits by Pollard's rho method. Temporaries go
 * in a pool that is replaced after each batch of steps; the factors go in a lasting one. */
#include "number.h"

enum { STEPS_PER_BATCH = 32, SMALL_FACTORS = 4 };

/* Two walks along x * x + 1, one twice as fast, meet modulo a factor long before modulo n. */
struct walk {
    number *sameregion slow, *sameregion fast;
};

struct factor {
    struct factor *sameregion next;
    number *sameregion value;
};

/* Consumes `a`. */
static number *reduce(pool p, number *a, const number *n) {
    number *rest = number_divide(p, a, n, NULL);
    DISPOSE(a);
    return rest;
}

/* Consumes `x`. */
static number *step(pool p, number *x, const number *n) {
    number *square = number_multiply(p, x, x), *one = number_of(p, 1);
    number *sum = number_add(p, square, one);
    DISPOSE(x);
    DISPOSE(square);
    DISPOSE(one);
    return reduce(p, sum, n);
}

/* Consumes `a`. */
static number *common_divisor(pool p, number *a, const number *n) {
    number *b = number_copy(p, n);
    while (a->length) {
        number *rest = reduce(p, b, a);
        b = a;
        a = rest;
    }
    DISPOSE(a);
    return b;
}

static struct walk *new_walk(pool p, const number *slow, const number *fast) {
    struct walk *walk = NEW(p, struct walk);
    walk->slow = number_copy(p, slow);
    walk->fast = number_copy(p, fast);
    return walk;
}

static void dispose_walk(struct walk *walk) {
    number *slow = walk->slow, *fast = walk->fast;
    DISPOSE(walk);
    DISPOSE(slow);
    DISPOSE(fast);
}

/* Moves the walk on, and returns the product of the distances between its two ends. */
static number *run_batch(pool p, struct walk *walk, const number *n) {
    number *product = number_of(p, 1), *slow = walk->slow, *fast = walk->fast;
    walk->slow = walk->fast = NULL;
    for (int i = 0; i < STEPS_PER_BATCH; i++) {
        slow = step(p, slow, n);
        fast = step(p, step(p, fast, n), n);
        number *distance = number_distance(p, slow, fast);
        number *longer = number_multiply(p, product, distance);
        DISPOSE(product);
        DISPOSE(distance);
        product = reduce(p, longer, n);
    }
    walk->slow = slow;
    walk->fast = fast;
    return product;
}

static number *find_factor(pool results, const number *n) deletes {
    pool p = pool_new(results);
    number *start = number_of(p, 2);
    struct walk *walk = new_walk(p, start, start);
    DISPOSE(start);
    for (;;) {
        number *divisor = common_divisor(p, run_batch(p, walk, n), n);
        number *factor = number_is_one(divisor) ? NULL : number_copy(results, divisor);
        DISPOSE(divisor);
        if (factor) {
            dispose_walk(walk);
            pool_delete(p);
            return factor;
        }
        pool next = pool_new(results);
        struct walk *moved = new_walk(next, walk->slow, walk->fast);
        dispose_walk(walk);
        pool_delete(p);
        p = next;
        walk = moved;
    }
}

static bool is_prime(uint32_t odd) {
    for (uint32_t divisor = 3; divisor * divisor <= odd; divisor += 2)
        if (odd % divisor == 0)
            return false;
    return true;
}

/* Consumes `n`. */
static number *times(pool p, number *n, uint64_t value) {
    number *small = number_of(p, value), *product = number_multiply(p, n, small);
    DISPOSE(n);
    DISPOSE(small);
    return product;
}

/* Takes the small primes out of their product with `large`, and lists them. */
static struct factor *split(pool p, const number *large, uint64_t *seed) deletes {
    number *n = number_copy(p, large);
    for (int i = 0; i < SMALL_FACTORS; i++) {
        uint32_t prime = (1U << 20) + 2 * draw(seed, 1U << 20) + 1;
        while (!is_prime(prime))
            prime += 2;
        n = times(p, n, prime);
    }
    struct factor *factors = NULL;
    while (number_compare(n, large) > 0) {
        number *value = find_factor(p, n), *quotient;
        number *rest = number_divide(p, n, value, &quotient);
        if (rest->length)
            abort();
        DISPOSE(rest);
        DISPOSE(n);
        n = quotient;
        struct factor *factor = NEW(p, struct factor);
        factor->value = value;
        factor->next = factors;
        factors = factor;
    }
    DISPOSE(n);
    return factors;
}

uint64_t workload(size_t size) deletes {
    pool lasting = pool_new(NO_POOL);
    /* Two primes that the method cannot reach: 2^61 - 1 and 2^64 - 59. */
    number *large = times(lasting, number_of(lasting, UINT64_MAX >> 3), UINT64_MAX - 58);
    uint64_t checksum = 0, seed = 1;
    for (size_t i = 0; i < size * 2; i++) {
        pool p = pool_new(lasting);
        for (struct factor *factor = split(p, large, &seed), *next; factor; factor = next) {
            number *value = factor->value;
            next = factor->next;
            checksum = mix(checksum, value->limbs[0]);
            DISPOSE(factor);
            DISPOSE(value);
        }
        pool_delete(p);
    }
    DISPOSE(large);
    pool_delete(lasting);
    return checksum;
}
