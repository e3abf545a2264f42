#include <stdio.h>

enum { SIZE = 50000, ROUNDS = 40 };
static int items[SIZE], spare[SIZE];

static void merge(int low, int middle, int high) {
    int left = low, right = middle;
    for (int k = low; k < high; k++) {
        if (right == high || (left < middle && items[left] <= items[right]))
            spare[k] = items[left++];
        else
            spare[k] = items[right++];
    }
    for (int k = low; k < high; k++) items[k] = spare[k];
}

static void sort(int low, int high) {
    if (high - low > 1) {
        int middle = (low + high) / 2;
        sort(low, middle);
        sort(middle, high);
        merge(low, middle, high);
    }
}

int main(void) {
    int seed = 1, sum = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < SIZE; i++) {
            seed = (seed * 2011 + 7919) % 999983;
            items[i] = seed;
        }
        sort(0, SIZE);
        for (int i = 0; i < SIZE; i++) sum = (sum * 31 + items[i]) % 1000003;
    }
    printf("%d\n", sum);
}
