#include <stdio.h>

enum { LENGTH = 50000, SIZE = 6, MOTIFS = 620 };
static const char BASES[] = "ACGT";
static int border[SIZE];
static int seed = 17;

static int draw(int limit) {
    seed = (seed * 2011 + 7919) % 1000003;
    return seed % limit;
}

static void invent(char *text, int count) {
    for (int i = 0; i < count; i++) text[i] = BASES[draw(4)];
}

static void prepare(const char *motif) {
    int k = 0;
    for (int i = 1; i < SIZE; i++) {
        while (k > 0 && motif[i] != motif[k]) k = border[k - 1];
        if (motif[i] == motif[k]) k++;
        border[i] = k;
    }
}

static int search(const char *strand, const char *motif) {
    int k = 0, found = 0;
    for (int i = 0; i < LENGTH; i++) {
        while (k > 0 && strand[i] != motif[k]) k = border[k - 1];
        if (strand[i] == motif[k]) k++;
        if (k == SIZE) {
            found++;
            k = border[k - 1];
        }
    }
    return found;
}

int main(void) {
    char strand[LENGTH], motif[SIZE];
    int found = 0;
    invent(strand, LENGTH);
    for (int round = 0; round < MOTIFS; round++) {
        invent(motif, SIZE);
        prepare(motif);
        found += search(strand, motif);
    }
    printf("%d\n", found);
}
