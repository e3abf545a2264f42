#include <stdio.h>

static void pay(int owed, int coin, int *found) {
    if (owed == 0) {
        ++*found;
        return;
    }
    if (coin <= owed) pay(owed - coin, coin, found);
    if (coin > 1) pay(owed, coin / 2, found);
}

int main(void) {
    int total = 0;
    for (int amount = 1; amount <= 160; amount++) pay(amount, 32, &total);
    printf("%d\n", total);
}
