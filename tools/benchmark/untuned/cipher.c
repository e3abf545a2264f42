#include <stdio.h>

enum { LENGTH = 2000, KEY = 7, LETTERS = 26, ROUNDS = 22000 };
static int seed = 17;

static int draw(int limit) {
    seed = (seed * 2011 + 7919) % 1000003;
    return seed % limit;
}

static void encipher(char *text, const int *key) {
    int k = 0;
    for (int i = 0; i < LENGTH; i++) {
        char c = text[i], first = '\0';
        if (c >= 'a' && c <= 'z') first = 'a';
        else if (c >= 'A' && c <= 'Z') first = 'A';
        if (first != '\0') {
            text[i] = first + (c - first + key[k]) % LETTERS;
            if (++k == KEY) k = 0;
        }
    }
}

static int count_vowels(const char *text) {
    int vowels = 0;
    for (int i = 0; i < LENGTH; i++) {
        char c = text[i];
        if (c == 'a' || c == 'e' || c == 'i' || c == 'o' || c == 'u') vowels++;
    }
    return vowels;
}

int main(void) {
    const char phrase[] = "The quick brown Fox jumps over a lazy Dog. ";
    char text[LENGTH];
    int key[KEY], vowels = 0;
    for (int i = 0; i < LENGTH; i++) text[i] = phrase[i % 43];
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < KEY; i++) key[i] = draw(LETTERS);
        encipher(text, key);
        vowels += count_vowels(text);
    }
    printf("%d\n", vowels);
}
