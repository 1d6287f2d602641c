/* Names temporary files. Each has a numbered folder of its own, so that it can bear the name of the
 * source it stands for: the C compiler names its outputs (foo.o, foo.gcno) after its inputs. */
#include "driver/temporaries.h"

#include "driver/cleanup.h"
#include "driver/complain.h"

#include <stdlib.h>
#include <sys/stat.h>

struct Temporaries {
    char *sameregion folder;
    unsigned count;
};

Temporaries *temporaries_new(region r) {
    const char *parent = getenv("TMPDIR");
    if (!parent || !*parent)
        parent = "/tmp";
    Temporaries *temporaries = ralloc(r, Temporaries);
    /* The "./" keeps a relative name from looking like a flag. */
    temporaries->folder = rsprintf(r, "%s%s/rcc-XXXXXX", parent[0] == '/' ? "" : "./", parent);

    cleanup_pause();
    if (mkdtemp(temporaries->folder)) {
        cleanup_remove(r, temporaries->folder);
    } else {
        complain_cannot("make a temporary folder in", parent);
        temporaries = NULL;
    }
    cleanup_resume();
    return temporaries;
}

const char *temporary_path(Temporaries *temporaries, const char *name) {
    region r = regionof(temporaries);
    const char *folder = rsprintf(r, "%s/%u", temporaries->folder, temporaries->count++);
    const char *path = rsprintf(r, "%s/%s", folder, name);
    cleanup_pause();
    cleanup_remove(r, folder);
    cleanup_remove(r, path);
    cleanup_resume();
    if (mkdir(folder, S_IRWXU) != 0) /* writing the file then fails as well */
        complain_cannot("make the temporary folder", folder);
    return path;
}
