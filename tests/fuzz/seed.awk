# Makes a small seed from a preprocessed test program. Of the headers it keeps the declarations that
# the program needs, without their function bodies. A name is taken to be declared where it is
# first seen outside a parameter list.

function need(text,    count, names, i, owner) {
    count = split(text, names, /[^A-Za-z0-9_]+/)
    for (i = 1; i <= count; i++) {
        if (!(names[i] in declared_by) || (owner = declared_by[names[i]]) in needed)
            continue
        needed[owner]
        need(declarations[owner])
    }
}

function end_declaration(text,    count, names, i) {
    if (text ~ /^[^{=]*\) *\{/ && text !~ /^ *(__extension__ +)?(typedef|struct|union|enum)[^(]*__attribute__/) {
        sub(/ *\{.*/, ";", text)
        sub(/static /, "", text)
    }
    gsub(/[ \t]+/, " ", text)
    declarations[++total] = text
    while (gsub(/\([^()*][^()]*\)/, " ", text))
        continue
    count = split(text, names, /[^A-Za-z0-9_]+/)
    for (i = 1; i <= count; i++)
        if (names[i] ~ /^[A-Za-z_]/ && !(names[i] in declared_by))
            declared_by[names[i]] = total
}

/^# [0-9]+ "/ { in_program = index($0, "\"" program "\""); next }
!NF { next }
in_program { sub(/^ +/, ""); lines = lines $0 ($0 ~ /[;{}]$|^#/ ? "\n" : " "); next }
/^#/ { next }
{
    pending = pending " " $0
    depth += gsub(/\{/, "{") - gsub(/\}/, "}")
    if (depth == 0 && /[;}] *$/) {
        end_declaration(pending)
        pending = ""
    }
}

END {
    need(lines " __rcc_size_type __rcc_ptrdiff_type __rcc_wchar_type __rcc_pointer_size")
    for (i = 1; i <= total; i++)
        if (i in needed)
            print declarations[i]
    printf "%s", lines
}
