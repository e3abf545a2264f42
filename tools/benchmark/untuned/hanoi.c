#include <stdio.h>

enum { DISCS = 16, GAMES = 330 };
static int peg[3][DISCS], height[3], landed[3];

static void move(int source, int target) {
    int disc = peg[source][--height[source]];
    peg[target][height[target]++] = disc;
    landed[target] += disc;
}

static void transfer(int count, int source, int target, int spare) {
    if (count > 0) {
        transfer(count - 1, source, spare, target);
        move(source, target);
        transfer(count - 1, spare, target, source);
    }
}

int main(void) {
    int source = 0, target = 1, spare = 2;
    for (int i = 0; i < DISCS; i++) peg[0][i] = DISCS - i;
    height[0] = DISCS;
    for (int game = 0; game < GAMES; game++) {
        transfer(DISCS, source, target, spare);
        int held = source;
        source = target;
        target = spare;
        spare = held;
    }
    for (int i = 0; i < 3; i++) printf("%d\n", landed[i]);
}
