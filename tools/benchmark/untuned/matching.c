#include <stdio.h>

enum { LENGTH = 200000, SHORT = 7, PATTERNS = 180 };
static int seed = 11;

static void invent(char *text, int length) {
    for (int i = 0; i < length; i++) {
        seed = (seed * 1103 + 12345) % 1000003;
        text[i] = "ACGT"[seed / 250001];
    }
}

static void prepare(const char *pattern, int *borders) {
    int matched = 0;
    borders[0] = 0;
    for (int i = 1; i < SHORT; i++) {
        while (matched > 0 && pattern[i] != pattern[matched]) matched = borders[matched - 1];
        if (pattern[i] == pattern[matched]) matched++;
        borders[i] = matched;
    }
}

static int search(const char *text, const char *pattern, const int *borders) {
    int matched = 0, found = 0;
    for (int i = 0; i < LENGTH; i++) {
        while (matched > 0 && text[i] != pattern[matched]) matched = borders[matched - 1];
        if (text[i] == pattern[matched]) matched++;
        if (matched == SHORT) {
            found++;
            matched = borders[SHORT - 1];
        }
    }
    return found;
}

int main(void) {
    static char text[LENGTH], pattern[SHORT];
    int borders[SHORT], found = 0;
    invent(text, LENGTH);
    for (int round = 0; round < PATTERNS; round++) {
        invent(pattern, SHORT);
        prepare(pattern, borders);
        found += search(text, pattern, borders);
    }
    printf("%d\n", found);
}
