#include "number.h"

static number *allocate(pool p, size_t length) {
    number *a = pool_bytes(p, sizeof *a + length * sizeof *a->limbs);
    a->length = length;
    return a;
}

static number *trimmed(number *a) {
    while (a->length && !a->limbs[a->length - 1])
        a->length--;
    return a;
}

static uint64_t limb(const number *a, size_t i) {
    return i < a->length ? a->limbs[i] : 0;
}

number *number_of(pool p, uint64_t value) {
    number *a = allocate(p, 2);
    a->limbs[0] = (uint32_t)value;
    a->limbs[1] = (uint32_t)(value >> 32);
    return trimmed(a);
}

number *number_copy(pool p, const number *a) {
    number *copy = allocate(p, a->length);
    memcpy(copy->limbs, a->limbs, a->length * sizeof *a->limbs);
    return copy;
}

int number_compare(const number *a, const number *b) {
    for (size_t i = a->length > b->length ? a->length : b->length; i--;)
        if (limb(a, i) != limb(b, i))
            return limb(a, i) < limb(b, i) ? -1 : 1;
    return 0;
}

number *number_add(pool p, const number *a, const number *b) {
    number *sum = allocate(p, 1 + (a->length > b->length ? a->length : b->length));
    uint64_t carry = 0;
    for (size_t i = 0; i < sum->length; i++, carry >>= 32)
        sum->limbs[i] = (uint32_t)(carry += limb(a, i) + limb(b, i));
    return trimmed(sum);
}

number *number_distance(pool p, const number *a, const number *b) {
    if (number_compare(a, b) < 0)
        return number_distance(p, b, a);
    number *distance = allocate(p, a->length);
    uint64_t borrow = 0;
    for (size_t i = 0; i < distance->length; i++) {
        uint64_t difference = limb(a, i) - limb(b, i) - borrow;
        distance->limbs[i] = (uint32_t)difference;
        borrow = difference >> 63;
    }
    return trimmed(distance);
}

number *number_multiply(pool p, const number *a, const number *b) {
    number *product = allocate(p, a->length + b->length);
    for (size_t k = 0; k < b->length; k++)
        product->limbs[k] = 0;
    for (size_t i = 0; i < a->length; i++) {
        uint64_t carry = 0;
        for (size_t k = 0; k < b->length; k++, carry >>= 32) {
            carry += (uint64_t)a->limbs[i] * b->limbs[k] + product->limbs[i + k];
            product->limbs[i + k] = (uint32_t)carry;
        }
        product->limbs[i + b->length] = (uint32_t)carry;
    }
    return trimmed(product);
}

/* Keeps a limb at the top, even if it is zero. */
static number *shifted_left(pool p, const number *a, int bits) {
    number *result = allocate(p, a->length + 1);
    uint64_t carry = 0;
    for (size_t i = 0; i < result->length; i++, carry >>= 32)
        result->limbs[i] = (uint32_t)(carry |= limb(a, i) << bits);
    return result;
}

/* Takes as many times the divisor from the limbs at `rest` as will go, and returns how many. The
 * divisor's top bit is set, so the first guess is at most two too high. */
static uint32_t divide_step(uint32_t *rest, const number *divisor) {
    size_t length = divisor->length;
    uint64_t times = ((uint64_t)rest[length] << 32 | rest[length - 1]) / divisor->limbs[length - 1];
    if (times > UINT32_MAX)
        times = UINT32_MAX;
    uint64_t borrow = 0;
    for (size_t i = 0; i <= length; i++) {
        uint64_t taken = times * limb(divisor, i) + borrow;
        borrow = (taken >> 32) + (rest[i] < (uint32_t)taken);
        rest[i] -= (uint32_t)taken;
    }
    for (; borrow; times--) {
        uint64_t carry = 0;
        for (size_t i = 0; i <= length; i++, carry >>= 32)
            rest[i] = (uint32_t)(carry += rest[i] + limb(divisor, i));
        borrow -= carry;
    }
    return (uint32_t)times;
}

number *number_divide(pool p, const number *a, const number *b, number **quotient) {
    int bits = __builtin_clz(b->limbs[b->length - 1]);
    number *rest = shifted_left(p, a, bits), *divisor = trimmed(shifted_left(p, b, bits));
    number *times = allocate(p, a->length < b->length ? 0 : a->length - b->length + 1);
    for (size_t i = times->length; i--;)
        times->limbs[i] = divide_step(rest->limbs + i, divisor);
    DISPOSE(divisor);
    trimmed(rest);
    for (size_t i = 0; i < rest->length; i++)
        rest->limbs[i] = (uint32_t)((limb(rest, i + 1) << 32 | rest->limbs[i]) >> bits);
    if (quotient)
        *quotient = trimmed(times);
    else
        DISPOSE(times);
    return trimmed(rest);
}
