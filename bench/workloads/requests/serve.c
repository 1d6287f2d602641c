#include "serve.h"

struct header {
    struct header *sameregion next;
    char *sameregion value;
    uint32_t field, length;
};

struct connection {
    struct request *current; /* counted: it points down into a subregion */
    uint64_t seed, checksum;
};

struct request {
    struct connection *parentptr connection;
    struct header *sameregion headers;
};

/* A piece of a response, which quotes a header of the request. */
struct piece {
    struct piece *sameregion next;
    const struct header *parentptr header;
    size_t offset;
};

enum { LONGEST_VALUE = 16, PIECES_PER_HEADER = 2 };

static const char input[] = "text/html,application/xhtml+xml;q=0.9,image/avif,*/*;q=0.8 gzip, br";

static struct request *read_request(pool p, struct connection *connection) {
    struct request *request = NEW(p, struct request);
    request->connection = connection;
    request->headers = NULL;
    uint32_t length = draw(&connection->seed, LONGEST_VALUE);
    for (uint32_t field = 0; field < 8; field++) {
        struct header *header = NEW(p, struct header);
        header->value = pool_bytes(p, LONGEST_VALUE);
        memcpy(header->value, input + field + length, LONGEST_VALUE);
        header->field = field;
        header->length = length;
        header->next = request->headers;
        request->headers = header;
    }
    return request;
}

static uint64_t transmit(struct piece *pieces) {
    uint64_t sum = 0;
    for (struct piece *piece = pieces, *next; piece; piece = next) {
        next = piece->next;
        sum += piece->offset + (unsigned char)piece->header->value[piece->header->length];
        DISPOSE(piece);
    }
    return sum;
}

static uint64_t respond(pool parent, const struct request *request) deletes {
    pool p = pool_new(parent);
    struct piece *pieces = NULL;
    for (const struct header *header = request->headers; header; header = header->next)
        for (size_t i = 0; i < PIECES_PER_HEADER; i++) {
            struct piece *piece = NEW(p, struct piece);
            piece->header = header;
            piece->offset = header->field + i;
            piece->next = pieces;
            pieces = piece;
        }
    uint64_t sum = transmit(pieces);
    pool_delete(p);
    return sum;
}

static void dispose(struct request *request) {
    if (!FREES_OBJECTS)
        return;
    struct header *header = request->headers;
    DISPOSE(request);
    while (header) {
        struct header *next = header->next;
        char *value = header->value;
        DISPOSE(header);
        DISPOSE(value);
        header = next;
    }
}

uint64_t serve(size_t requests) deletes {
    pool lasting = pool_new(NO_POOL);
    struct connection *connection = NEW_ZEROED(lasting, 1, struct connection);
    pool p = pool_new(lasting);
    for (size_t i = 0; i < requests; i++) {
        struct request *request = read_request(p, connection);
        connection->current = request;
        uint64_t sum = respond(p, request);
        connection->checksum = mix(connection->checksum, sum);
        connection->current = NULL;
        dispose(request);
        p = POOL_CLEAR(p, lasting);
    }
    pool_delete(p);
    uint64_t checksum = connection->checksum;
    DISPOSE(connection);
    pool_delete(lasting);
    return checksum;
}
