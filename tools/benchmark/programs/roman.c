#include <stdio.h>
#include <string.h>

static void take(int *rest, char *text, int value, const char *letters) {
    for (; *rest >= value; *rest -= value) strcat(text, letters);
}

int main(void) {
    int found = 0;
    for (int round = 0; round < 600; round++) {
        for (int number = 1; number <= 3999; number++) {
            int rest = number;
            char text[32] = "";
            take(&rest, text, 1000, "M");
            take(&rest, text, 500, "D");
            take(&rest, text, 100, "C");
            take(&rest, text, 50, "L");
            take(&rest, text, 10, "X");
            take(&rest, text, 5, "V");
            take(&rest, text, 1, "I");
            found += strcmp(text, "MDCLXVI") == 0;
        }
    }
    printf("%d\n", found);
}
