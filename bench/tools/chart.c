#include "chart.h"

/* In pixels, but for the last: longer bars are cut off. */
enum { LINE = 16, LABEL = 112, UNIT = 24, PANEL_WIDTH = 324, PANELS_ACROSS = 3, LONGEST_BAR = 6 };

static void print_bar(int x, int y, const char *name, double ratio, bool is_ours) {
    double length = UNIT * (ratio < LONGEST_BAR ? ratio : LONGEST_BAR);
    printf("<text x='%d' y='%d' text-anchor='end'>%s</text>", x - 6, y, name);
    printf("<rect x='%d' y='%d' width='%.1f' height='%d' fill='%s'/>", x, y - 10, length, LINE - 4,
           is_ours ? "#1a7f37" : "#9aa4af");
    printf("<text x='%.1f' y='%d'>%s%.2f</text>\n", x + length + 4, y,
           ratio > LONGEST_BAR ? "&#8230; " : "", ratio);
}

void chart_print(const struct samples *samples, char *const *columns, size_t count) {
    int panel_height = ((int)count + 2) * LINE, panels = (int)samples->rows.count;
    printf("<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' "
           "font-family='sans-serif' font-size='12'>\n"
           "<rect width='100%%' height='100%%' fill='white'/>\n"
           "<text x='8' y='20' font-size='14'>Time relative to %s; shorter is faster</text>\n",
           PANELS_ACROSS * PANEL_WIDTH,
           2 * LINE + (panels + PANELS_ACROSS - 1) / PANELS_ACROSS * panel_height, columns[0]);
    for (int i = 0; i < panels; i++) {
        const char *row = samples->rows.items[i];
        int x = i % PANELS_ACROSS * PANEL_WIDTH + LABEL;
        int y = i / PANELS_ACROSS * panel_height + 3 * LINE;
        printf("<text x='%d' y='%d' font-weight='bold'>%s</text>\n", x, y, row);
        for (size_t k = 0; k < count; k++) {
            struct estimate ratio = samples_ratio(samples, TIME, row, columns[k], columns[0]);
            if (ratio.is_known)
                print_bar(x, y += LINE, columns[k], ratio.value, k == 0);
        }
    }
    puts("</svg>");
}
