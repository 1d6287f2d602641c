/* Tells what kind of file each input is: by -x, by its suffix, and by how it begins. */
#include "driver/inputs.h"

#include "driver/complain.h"
#include "driver/files.h"
#include "driver/paths.h"
#include "driver/words.h"
#include "support/source.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static InputKind kind_of_language(const char *language) {
    if (strcmp(language, "c") == 0 || strcmp(language, "cpp-output") == 0)
        return INPUT_C;
    if (strstr(language, "-header"))
        return INPUT_HEADER;
    if (strstr(language, "cpp-output") || strcmp(language, "assembler") == 0)
        return INPUT_PREPROCESSED;
    return INPUT_SOURCE;
}

static InputKind kind_of_suffix(const char *suffix) {
    static const char *const suffixes[INPUT_OTHER][12] = {
        [INPUT_C] = {".rc", ".c", ".i"},
        [INPUT_SOURCE] = {".S", ".sx", ".cc", ".cp", ".cpp", ".cxx", ".c++", ".C", ".CPP", ".m",
                          ".mm"},
        [INPUT_HEADER] = {".h", ".hh", ".hpp", ".hxx", ".H"},
        [INPUT_PREPROCESSED] = {".s", ".ii"},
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
    input->is_preprocessed = input->language ? strcmp(input->language, "cpp-output") == 0
                                             : strcmp(path_suffix(path), ".i") == 0;
    input->needs_prelude = true;
    return input;
}

const char *input_file(const Input *input) {
    return input->stdin_copy ? input->stdin_copy : input->path;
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
    char start[sizeof BYTE_ORDER_MARK GENERATED_MARK] = "";
    file_peek(path, start, sizeof start - 1);
    return after_prefix(start, GENERATED_MARK) ||
           after_prefix(start, BYTE_ORDER_MARK GENERATED_MARK);
}

/* The preprocessor has dropped any comment, so names must tell what the text has been through:
 * the prelude declares the target's pointer size, and translation erases rcc's keywords. */
static bool examine_preprocessed(Input *input, const char *text) {
    input->needs_prelude = !strstr(text, "__rcc_pointer_size");
    if (input->needs_prelude && strstr(text, LIBRARY_MARK))
        return complain("'%s' has region.h as it is for plain C; preprocess it with 'rcc -E'",
                        input->path);
    if (!input->needs_prelude && !strstr(text, "__rcc_trusted"))
        input->kind = INPUT_PREPROCESSED;
    return true;
}

static bool read_preprocessed(Input *input) deletes {
    if (!path_is_regular(input_file(input)))
        return complain("the preprocessed input '%s' must be a regular file, or '-'", input->path);
    region file_region = newregion();
    const Text *text = file_read_program(file_region, input_file(input), input->path);
    bool is_usable = text && examine_preprocessed(input, text->bytes);
    deleteregion(file_region);
    return is_usable;
}

/* Standard input is read more than once, so it is kept in a file. */
static bool copy_stdin(Input *input, Temporaries *temporaries) {
    const Text *text = file_read(regionof(input), input->path);
    input->stdin_copy = temporary_path(temporaries, "stdin");
    return text && file_fill(file_create(input->stdin_copy), input->stdin_copy, text);
}

bool input_examine(Input *input, Temporaries *temporaries) deletes {
    if (path_is_dash(input->path)) {
        if (!copy_stdin(input, temporaries))
            return false;
    } else if (!is_readable(input->path)) {
        return complain_cannot("read", input->path);
    }
    if (input->is_preprocessed)
        return read_preprocessed(input);
    if (input->kind == INPUT_C && !input_is_rc(input) && is_generated(input_file(input)))
        input->kind = INPUT_SOURCE;
    return true;
}
