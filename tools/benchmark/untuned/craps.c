#include <stdio.h>

static int seed = 8, throws;

static int die(void) {
    seed = (seed * 2011 + 7919) % 999983;
    return seed % 6 + 1;
}

static int roll(void) {
    throws++;
    return die() + die();
}

static int play(void) {
    int point = roll();
    if (point == 7 || point == 11) return 1;
    if (point > 3 && point < 12) {
        for (int sum = roll(); sum != 7; sum = roll())
            if (sum == point) return 1;
    }
    return 0;
}

int main(void) {
    int wins = 0;
    for (int game = 1; game <= 5200000; game++) wins += play();
    printf("%d %d\n", wins, throws);
}
