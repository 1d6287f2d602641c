/* Tells what kind of file each input is: by -x, by its suffix, and by how it begins. */
#include "driver/inputs.h"

#include "driver/complain.h"
#include "driver/files.h"
#include "driver/paths.h"
#include "driver/words.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static InputKind kind_of_language(const char *language) {
    if (strcmp(language, "c") == 0)
        return INPUT_C;
    if (strstr(language, "-header"))
        return INPUT_HEADER;
    if (strstr(language, "cpp-output") || strcmp(language, "assembler") == 0)
        return INPUT_PREPROCESSED;
    return INPUT_SOURCE;
}

static InputKind kind_of_suffix(const char *suffix) {
    static const char *const suffixes[INPUT_OTHER][12] = {
        [INPUT_C] = {".rc", ".c"},
        [INPUT_SOURCE] = {".S", ".sx", ".cc", ".cp", ".cpp", ".cxx", ".c++", ".C", ".CPP", ".m",
                          ".mm"},
        [INPUT_HEADER] = {".h", ".hh", ".hpp", ".hxx", ".H"},
        [INPUT_PREPROCESSED] = {".s", ".i", ".ii"},
    };
    InputKind kind = INPUT_C;
    while (kind < INPUT_OTHER && !is_one_of(suffix, suffixes[kind]))
        kind++;
    return kind;
}

Input *input_new(region r, const char *path, const char *language) {
    Input *input = ralloc(r, Input);
    input->path = path;
    input->language = !language && path_is_dash(path) ? "c" : language;
    input->kind =
        input->language ? kind_of_language(input->language) : kind_of_suffix(path_suffix(path));
    return input;
}

bool input_is_rc(const Input *input) {
    return strcmp(path_suffix(input->path), ".rc") == 0;
}

static bool is_readable(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        return false;
    }
    return access(path, R_OK) == 0;
}

static bool is_generated(const char *path) {
    /* Looking into a pipe would take the bytes away from the preprocessor. */
    FILE *stream = path_is_regular(path) ? fopen(path, "r") : NULL;
    if (!stream)
        return false;
    char start[sizeof GENERATED_MARK];
    bool generated = fgets(start, sizeof start, stream) && strcmp(start, GENERATED_MARK) == 0;
    fclose(stream);
    return generated;
}

/* Standard input is read more than once, so it is kept in a file. */
static bool copy_stdin(Input *input, Temporaries *temporaries) {
    const Text *text = file_read(regionof(input), input->path);
    input->stdin_copy = temporary_path(temporaries, "stdin");
    return text && file_fill(file_create(input->stdin_copy), input->stdin_copy, text);
}

bool input_examine(Input *input, Temporaries *temporaries) {
    if (path_is_dash(input->path)) {
        if (!copy_stdin(input, temporaries))
            return false;
    } else if (!is_readable(input->path)) {
        return complain_cannot("read", input->path);
    }
    if (input->kind == INPUT_C && !input_is_rc(input) &&
        is_generated(input->stdin_copy ? input->stdin_copy : input->path))
        input->kind = INPUT_SOURCE;
    return true;
}
