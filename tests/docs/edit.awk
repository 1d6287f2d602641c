# Usage: awk -f edit.awk DIFF FILE
# Prints FILE as DIFF changes it. Unlike patch, it needs no line numbers, which a page would have to
# keep up: "@@" separates hunks, and the old lines of each must occur exactly once.

BEGIN { hunks = 1 }

FNR != NR { text = text $0 "\n"; next }
/^@@/ { hunks++; next }
!/^\+/ { old[hunks] = old[hunks] substr($0, 2) "\n" }
!/^-/ { new[hunks] = new[hunks] substr($0, 2) "\n" }

END {
    text = "\n" text
    for (i = 1; i <= hunks; i++) {
        at = index(text, "\n" old[i])
        rest = substr(text, at + 1 + length(old[i]))
        if (!at || index("\n" rest, "\n" old[i])) {
            printf "these lines do not occur exactly once:\n%s", old[i] >"/dev/stderr"
            exit 1
        }
        text = substr(text, 1, at) new[i] rest
    }
    printf "%s", substr(text, 2)
}
