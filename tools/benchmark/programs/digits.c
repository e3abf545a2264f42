#include <stdio.h>

int main(void) {
    int mirrored = 0, divided = 0;
    for (int number = 1; number <= 12000000; number++) {
        int reversed = 0, sum = 0;
        for (int rest = number; rest > 0; rest /= 10) {
            reversed = reversed * 10 + rest % 10;
            sum += rest % 10;
        }
        mirrored += reversed == number;
        divided += number % sum == 0;
    }
    printf("%d\n%d\n", mirrored, divided);
}
