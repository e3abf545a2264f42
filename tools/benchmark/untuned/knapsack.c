#include <stdio.h>

enum { ITEMS = 100, CAPACITY = 5000, ROUNDS = 240 };
static int weight[ITEMS], value[ITEMS], best[CAPACITY + 1];
static int seed = 2;

static int draw(int limit) {
    seed = (seed * 2011 + 7919) % 999983;
    return seed % limit + 1;
}

static int pack(void) {
    for (int room = 0; room <= CAPACITY; room++) best[room] = 0;
    for (int i = 0; i < ITEMS; i++) {
        for (int room = CAPACITY; room >= weight[i]; room--) {
            int taken = best[room - weight[i]] + value[i];
            if (taken > best[room]) best[room] = taken;
        }
    }
    return best[CAPACITY];
}

int main(void) {
    int total = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < ITEMS; i++) {
            weight[i] = draw(300);
            value[i] = draw(1000);
        }
        total += pack();
    }
    printf("%d\n", total);
}
