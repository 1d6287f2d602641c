# Splits a Markdown or manual page into its code blocks, as tests/README.md describes them.
# The block that opens on line N goes to the file folder/N, and its condition to folder/N.needs.
# Prints "N KIND NAME" for each. A block that could hide a sample from the test is an error.

function complain(line, message) {
    printf "%s:%d: %s\n", FILENAME, line, message >"/dev/stderr"
    failed = 1
}

function open_block(description,    words) {
    split(description, words, " ")
    kind = words[1]
    name = words[2]
    opened = FNR
    body = ""
    if (kind !~ /^(c|diff|console|sh|text|make|cmake)$/)
        complain(FNR, "a block must say what it holds: c, diff, console, sh, text, make or cmake")
}

function close_block(    file) {
    file = folder "/" opened
    printf "%s%s%s", before, body, after >file
    close(file)
    print (needs == "" ? "true" : needs) >(file ".needs")
    close(file ".needs")
    print opened, kind, name
    opened = before = after = needs = ""
}

function add_line(line) {
    if (kind ~ /^(sh|text|make|cmake)$/ && line ~ /^ *(#include|\$ )|[^;]; *(\/\*.*\*\/)?$/)
        complain(FNR, "this looks like C or a session: mark the block as c or console")
    body = body line "\n"
}

function without_escapes(line) {
    gsub(/\\-/, "-", line)
    gsub(/\\\(aq/, "'", line)
    gsub(/\\&/, "", line)
    gsub(/\\e/, "\\\\", line)
    return line
}

FILENAME !~ /\.md$/ {
    if (/^\.EX/)
        open_block(substr($0, length(".EX \\\" ") + 1))
    else if (/^\.EE/)
        close_block()
    else if (opened)
        add_line(without_escapes($0))
    next
}

opened && /^ *```$/ { close_block(); next }
opened { add_line(substr($0, indent + 1)); next }

context && /^-->$/ { context = ""; next }
context && /^ *@$/ { context = "after"; next }
context == "before" { before = before $0 "\n"; next }
context == "after" { after = after $0 "\n"; next }

/^<!-- context$/ { context = "before" }
/^<!-- needs: .* -->$/ { needs = substr($0, 13, length($0) - 16) }
/^ *```/ { indent = index($0, "`") - 1; open_block(substr($0, indent + 4)) }
/^ *~~~|<pre/ || (!opened && follows_blank && /^(    |\t)/) { complain(FNR, "fence this with ```") }
{ follows_blank = $0 == "" }

END {
    if (opened || context)
        complain(FNR, "a block or its context is not closed")
    exit failed
}
