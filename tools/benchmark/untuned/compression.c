#include <stdio.h>

enum { SIZE = 10000, ROUNDS = 1300 };
static char text[SIZE], packed[2 * SIZE], restored[SIZE];
static int seed = 5;

static void compose(void) {
    char letter = 'a';
    for (int i = 0; i < SIZE; i++) {
        seed = (seed * 2011 + 7919) % 999983;
        if (seed < 300000) letter = 'a' + seed % 26;
        text[i] = letter;
    }
}

static int encode(void) {
    int i = 0, length = 0;
    while (i < SIZE) {
        int run = 1;
        while (run < 9 && i + run < SIZE && text[i + run] == text[i]) run++;
        if (run > 1) packed[length++] = '0' + run;
        packed[length++] = text[i];
        i += run;
    }
    return length;
}

static void decode(int length) {
    int filled = 0;
    for (int i = 0; i < length; i++) {
        int run = 1;
        if (packed[i] >= '0' && packed[i] <= '9') run = packed[i++] - '0';
        for (; run > 0; run--) restored[filled++] = packed[i];
    }
}

int main(void) {
    int total = 0, right = 0;
    for (int round = 0; round < ROUNDS; round++) {
        compose();
        int length = encode();
        decode(length);
        total += length;
        for (int i = 0; i < SIZE; i++)
            if (restored[i] == text[i]) right++;
    }
    printf("%d %d\n", total, right);
}
