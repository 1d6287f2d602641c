/* Reads the ELF symbol table of the module that holds an address. Unlike dladdr, this finds
 * variables that are not exported. */
#include "os/symbols.h"

#include <fcntl.h>
#include <link.h>
#include <pthread.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

enum { SYMBOL_BATCH = 32 };

struct query {
    uintptr_t address;
    struct rgn_symbol *symbol;
    int type;        /* of the wanted symbol */
    uintptr_t value; /* the address, as symbols of that type give it */
    int file;
};

static bool read_at(int file, void *to, size_t size, size_t offset) {
    return pread(file, to, size, (off_t)offset) == (ssize_t)size;
}

static bool read_section(int file, const ElfW(Ehdr) * elf, size_t index, ElfW(Shdr) * section) {
    return read_at(file, section, sizeof *section, elf->e_shoff + index * elf->e_shentsize);
}

/* gcc calls a static local "name.1", and clang "function.name". */
static void tidy_name(struct query *query) {
    struct rgn_symbol *symbol = query->symbol;
    char *suffix = strpbrk(symbol->name, ".@");
    if (!suffix)
        return;
    if (*suffix == '.' && query->type == STT_OBJECT)
        symbol->kind = "static local";
    if (*suffix == '@' || !suffix[1 + strspn(suffix + 1, "0123456789")])
        *suffix = '\0';
}

static bool search_table(struct query *query, const ElfW(Shdr) * table, size_t names_offset) {
    ElfW(Sym) batch[SYMBOL_BATCH];
    for (size_t done = 0; done < table->sh_size; done += sizeof batch) {
        size_t size = min_size(sizeof batch, table->sh_size - done);
        if (!read_at(query->file, batch, size, table->sh_offset + done))
            return false;
        for (const ElfW(Sym) *entry = batch; entry < batch + size / sizeof *batch; entry++) {
            if (ELF32_ST_TYPE(entry->st_info) != query->type || entry->st_shndx == SHN_UNDEF ||
                query->value - entry->st_value >= entry->st_size)
                continue;
            struct rgn_symbol *symbol = query->symbol;
            symbol->offset = query->value - entry->st_value;
            off_t name = (off_t)(names_offset + entry->st_name);
            return pread(query->file, symbol->name, sizeof symbol->name - 1, name) > 0;
        }
    }
    return false;
}

static void search_file(struct query *query) {
    ElfW(Ehdr) elf;
    if (!read_at(query->file, &elf, sizeof elf, 0) || memcmp(elf.e_ident, ELFMAG, SELFMAG) != 0)
        return;
    ElfW(Shdr) table, names;
    for (size_t i = 0; i < elf.e_shnum && read_section(query->file, &elf, i, &table); i++)
        if ((table.sh_type == SHT_SYMTAB || table.sh_type == SHT_DYNSYM) &&
            read_section(query->file, &elf, table.sh_link, &names) &&
            search_table(query, &table, names.sh_offset)) {
            tidy_name(query);
            return;
        }
}

static bool holds_address(const struct dl_phdr_info *module, struct query *query) {
    for (size_t i = 0; i < module->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &module->dlpi_phdr[i];
        bool is_tls = segment->p_type == PT_TLS && module->dlpi_tls_data;
        if (!is_tls && segment->p_type != PT_LOAD)
            continue;
        query->type = is_tls ? STT_TLS : STT_OBJECT;
        query->value =
            query->address - (is_tls ? (uintptr_t)module->dlpi_tls_data : module->dlpi_addr);
        if (query->value - (is_tls ? 0 : segment->p_vaddr) < segment->p_memsz)
            return true;
    }
    return false;
}

static int search_module(struct dl_phdr_info *module, size_t size, void *context) {
    (void)size;
    struct query *query = context;
    if (!holds_address(module, query))
        return 0;
    query->symbol->kind = query->type == STT_TLS ? "thread-local" : "global";
    /* The program itself has no name here, or one that is relative to where it started. */
    const char *path = module->dlpi_name;
    bool is_program = (uintptr_t)module->dlpi_phdr == getauxval(AT_PHDR);
    /* The thread must not be cancelled halfway through a report. */
    int cancellation;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    query->file = open(is_program ? "/proc/self/exe" : path, O_RDONLY | O_CLOEXEC);
    if (query->file >= 0) {
        search_file(query);
        close(query->file);
    }
    pthread_setcancelstate(cancellation, &cancellation);
    return 1;
}

bool rgn_find_symbol(uintptr_t address, struct rgn_symbol *symbol) {
    *symbol = (struct rgn_symbol){0};
    return dl_iterate_phdr(search_module, &(struct query){.address = address, .symbol = symbol});
}
