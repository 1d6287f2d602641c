/* Literals, digraphs, trigraphs, spliced lines and unusual identifiers. */
/* flags: -std=gnu11 -trigraphs -Wno-trigraphs -Wno-multichar */
%:include "show.h"
#include <uchar.h>
#include <wchar.h>

static const char *words<:2:> = <% "/* not a comment */", "// nor " "this\"" %>;
static const char *caf\u00e9, *pri$ce, *naïve;

int main(void)
??<
    int a = 5, b = 2, *p = &b;
    wor\
ds??(1??) = "tri??/
graph";
    caf\u00e9 = pri$ce = naïve = "\x41\101\e\?\\";
    SHOW(a+++b);
    SHOW(a- -b + a/ *p + (a&*&b));
    SHOW('\'' + '"' + 'ab' + L'x' + u'y' + U'\U0001F600' + '\377');
    SHOW(sizeof L"wide" "r" + sizeof u8"é" + sizeof u"é" + sizeof U"é");
    SHOW(0777 + 0XFul + 10llu + 0b11 + 1e+2 + 0x.8p+1 + 1.e1F);
    SHOW_TEXT(words[0]);
    SHOW_TEXT(words[1]);
    SHOW(naïve[0] + pri$ce[2] + caf\u00e9[3]);
??>
