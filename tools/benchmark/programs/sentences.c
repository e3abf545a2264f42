#include <stdio.h>
#include <string.h>

static int seed = 7;

static int draw(int limit) {
    seed = (seed * 1103 + 12345) % 1000003;
    return seed % limit;
}

static void compose(char *text) {
    strcpy(text, "Once upon a time it ran");
    for (int phrases = draw(10); phrases > 0; phrases--) {
        int choice = draw(3);
        if (choice == 0)
            strcat(text, " over the hills");
        else if (choice == 1)
            strcat(text, " through the forest");
        else
            strcat(text, " along the river");
    }
    strcat(text, ".");
}

int main(void) {
    const char *motto = "Once upon a time it ran over the hills along the river through the forest.";
    char sentence[201], previous[201] = "";
    int repeats = 0, mottoes = 0;
    for (int i = 0; i < 1000000; i++) {
        compose(sentence);
        repeats += strcmp(sentence, previous) == 0;
        mottoes += strcmp(sentence, motto) == 0;
        strcpy(previous, sentence);
    }
    printf("%d\n%d\n", repeats, mottoes);
}
