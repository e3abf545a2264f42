#include <stdio.h>

enum { LENGTH = 1000, PAIRS = 170 };
static int seed = 1;

static void invent(char *text) {
    for (int i = 0; i < LENGTH; i++) {
        seed = (seed * 1103 + 12345) % 1000003;
        text[i] = 'a' + seed % 8;
    }
}

static int distance(const char *first, const char *second) {
    int above[LENGTH + 1], row[LENGTH + 1];
    for (int j = 0; j <= LENGTH; j++) above[j] = j;
    for (int i = 1; i <= LENGTH; i++) {
        row[0] = i;
        for (int j = 1; j <= LENGTH; j++) {
            int least = above[j - 1];
            if (first[i - 1] != second[j - 1]) least++;
            if (above[j] + 1 < least) least = above[j] + 1;
            if (row[j - 1] + 1 < least) least = row[j - 1] + 1;
            row[j] = least;
        }
        for (int j = 0; j <= LENGTH; j++) above[j] = row[j];
    }
    return above[LENGTH];
}

int main(void) {
    char first[LENGTH], second[LENGTH];
    int total = 0;
    for (int pair = 0; pair < PAIRS; pair++) {
        invent(first);
        invent(second);
        total += distance(first, second);
    }
    printf("%d\n", total);
}
