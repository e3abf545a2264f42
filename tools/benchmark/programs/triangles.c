#include <stdio.h>

enum { LIMIT = 22500 };

int main(void) {
    int found = 0, perimeters = 0;
    for (int hypotenuse = 1; hypotenuse <= LIMIT; hypotenuse++) {
        int shorter = 1, longer = hypotenuse - 1;
        while (shorter < longer) {
            int excess = shorter * shorter + longer * longer - hypotenuse * hypotenuse;
            if (excess == 0) {
                found++;
                perimeters += shorter + longer + hypotenuse;
            }
            if (excess > 0)
                longer--;
            else
                shorter++;
        }
    }
    printf("%d\n%d\n", found, perimeters);
}
