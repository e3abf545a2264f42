#include <stdbool.h>
#include <stdio.h>

int main(void) {
    int letters[26] = {0}, lines = 0, words = 0, digits = 0;
    bool inside = false;
    for (int c; (c = getchar()) != EOF;) {
        if (c == ' ' || c == '\n') {
            inside = false;
            lines += c == '\n';
            continue;
        }
        words += !inside;
        inside = true;
        if (c >= 'a' && c <= 'z') letters[c - 'a']++;
        if (c >= 'A' && c <= 'Z') letters[c - 'A']++;
        digits += c >= '0' && c <= '9';
    }
    printf("%d\n%d\n%d\n", lines, words, digits);
    for (int i = 0; i < 26; i++) printf("%d\n", letters[i]);
}
