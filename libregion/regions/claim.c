#include "regions/claim.h"

#include "os/stop.h"
#include "regions/queue.h"

void rgn_deletion_claim(struct rgn_deletion *deletion, struct rgn_header *header) {
    if (header->deletion == deletion && deletion->members)
        return;
    if (header->deletion)
        rgn_stop(deletion->site, "cannot %s region %p: it is already being deleted",
                 deletion->action, (void *)header);
    rgn_queue_check_owner(header, deletion->site);
    STORE(header->deletion, deletion);
    header->next_member = deletion->members;
    deletion->members = header;
}

void rgn_deletion_cancel(struct rgn_deletion *deletion) {
    FOR_EACH_MEMBER (member, deletion)
        STORE(member->deletion, NULL);
}
