#include <stdio.h>
#include <string.h>

static int count;

static void extend(const char *text, int unopened, int unclosed, const char *wanted, int *place) {
    char longer[40];
    if (unopened == 0 && unclosed == 0) {
        count++;
        if (strcmp(text, wanted) == 0) *place = count;
        if (count % 100000 == 0) puts(text);
    } else {
        if (unopened > 0) extend(strcat(strcpy(longer, text), "("), unopened - 1, unclosed + 1, wanted, place);
        if (unclosed > 0) extend(strcat(strcpy(longer, text), ")"), unopened, unclosed - 1, wanted, place);
    }
}

int main(void) {
    for (int round = 0; round < 2; round++) {
        for (int pairs = 2; pairs <= 12; pairs++) {
            char wanted[40] = "(";
            int place = 0;
            for (int i = 1; i < pairs; i++) strcat(wanted, "()");
            extend("", pairs, 0, strcat(wanted, ")"), &place);
            printf("%d\n", place);
        }
    }
    printf("%d\n", count);
}
