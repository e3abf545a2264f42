#include <stdbool.h>
#include <stdio.h>

enum { TOWNS = 300, ROUNDS = 780, FAR = 1000000 };
static int cost[TOWNS][TOWNS];
static int seed = 4;

static void price(int town) {
    for (int other = 0; other < TOWNS; other++) {
        seed = (seed * 2011 + 7919) % 999983;
        cost[town][other] = seed / 100 + 1;
        cost[other][town] = cost[town][other];
    }
}

static int span(void) {
    int link[TOWNS], length = 0;
    bool joined[TOWNS] = {false};
    for (int town = 0; town < TOWNS; town++) link[town] = FAR;
    link[0] = 0;
    for (int count = 0; count < TOWNS; count++) {
        int least = FAR, nearest = 0;
        for (int town = 0; town < TOWNS; town++) {
            if (!joined[town] && link[town] < least) {
                least = link[town];
                nearest = town;
            }
        }
        joined[nearest] = true;
        length += least;
        for (int town = 0; town < TOWNS; town++)
            if (!joined[town] && cost[nearest][town] < link[town]) link[town] = cost[nearest][town];
    }
    return length;
}

int main(void) {
    int total = 0;
    for (int town = 0; town < TOWNS; town++) price(town);
    for (int round = 0; round < ROUNDS; round++) {
        price(round % TOWNS);
        total += span();
    }
    printf("%d\n", total);
}
