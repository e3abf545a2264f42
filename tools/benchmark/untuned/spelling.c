#include <stdio.h>
#include <string.h>

enum { ROOM = 64 };

static const char *name(int digit) {
    const char *word = "";
    if (digit == 0) word = "zero";
    if (digit == 1) word = "one";
    if (digit == 2) word = "two";
    if (digit == 3) word = "three";
    if (digit == 4) word = "four";
    if (digit == 5) word = "five";
    if (digit == 6) word = "six";
    if (digit == 7) word = "seven";
    if (digit == 8) word = "eight";
    if (digit == 9) word = "nine";
    return word;
}

static void spell(int rest, char *forwards, char *backwards) {
    const char *word = name(rest % 10);
    if (rest < 10) {
        strcpy(forwards, word);
        strcpy(backwards, word);
    } else {
        char tail[ROOM];
        spell(rest / 10, forwards, tail);
        strcat(strcat(forwards, " "), word);
        strcat(strcat(strcpy(backwards, word), " "), tail);
    }
}

int main(void) {
    int alike = 0;
    for (int number = 1; number <= 600000; number++) {
        char said[ROOM], reversed[ROOM];
        spell(number, said, reversed);
        if (strcmp(said, reversed) == 0) alike++;
        if (number % 98765 == 0) puts(said);
    }
    printf("%d\n", alike);
}
