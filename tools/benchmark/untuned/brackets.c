#include <stdio.h>
#include <string.h>

static int made, found;

static void extend(const char *text, int opened, int closed) {
    if (closed == 10) {
        made++;
        if (strcmp(text, "(()(()))((()())())()") == 0) found++;
        if (made % 100000 == 0) puts(text);
    } else {
        char longer[32];
        if (opened < 10) extend(strcat(strcpy(longer, text), "("), opened + 1, closed);
        if (closed < opened) extend(strcat(strcpy(longer, text), ")"), opened, closed + 1);
    }
}

int main(void) {
    for (int round = 0; round < 40; round++) extend("", 0, 0);
    printf("%d\n%d\n", made, found);
}
