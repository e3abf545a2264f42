#include <stdio.h>

int main(void) {
    int count, units, all_units = 0;
    double price, all_prices = 0;
    if (scanf("%d", &count) != 1) return 1;
    while (count-- > 0 && scanf("%d %lf", &units, &price) == 2) {
        all_units += units;
        all_prices += price;
        printf("%d %d %f\n", units, all_units, all_prices);
    }
}
