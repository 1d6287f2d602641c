/* Inline assembly and assembler names pass through. The templates suit any processor. */
#include "show.h"

__asm__("");
extern int renamed __asm__("assembler_name");
int renamed = 3;
int absolute(int) __asm__("abs") __attribute__((const));

static const char *hide(const char *text)
{
    __asm__("" : "+r"(text));
    return text;
}

static int jump(int value)
{
    asm goto("" : : "r"(value) : "memory" : taken);
    return 1;
taken:
    return 2;
}

static const char *saved;

int main(void)
{
    int in = 4, out;
    const char *text = "text";
    asm("");
    __asm volatile("" ::: "memory");
    __asm__ __volatile__ __inline__("" "" : [result] "=r"(out) : "0"(in), [unused] "i"(5) : "cc");
    asm volatile("" : : "r"(saved = hide(text)), "m"(text), "r"(&text));
    SHOW(out + renamed + absolute(-2) + jump(0));
    SHOW_TEXT(saved);
}
