#include <stdbool.h>
#include <stdio.h>

enum { LIMIT = 100000 };
static bool crossed[LIMIT + 1];

static int sieve(void) {
    int count = 0;
    for (int i = 2; i <= LIMIT; i++) crossed[i] = false;
    for (int i = 2; i <= LIMIT; i++) {
        if (!crossed[i]) {
            count++;
            for (int multiple = i + i; multiple <= LIMIT; multiple += i) crossed[multiple] = true;
        }
    }
    return count;
}

int main(void) {
    int count = 0;
    for (int round = 0; round < 1500; round++) count += sieve();
    printf("%d\n", count);
}
