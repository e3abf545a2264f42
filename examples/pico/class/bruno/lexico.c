/* A made-up student's lexer for Pico, with no parser yet. Its bug: `while` is not a keyword. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const char *KEYWORDS[] = {"var", "read", "print", "if", "then", "else", "do", "end"};

static const char *kind_of(const char *word) {
    for (size_t index = 0; index < sizeof KEYWORDS / sizeof *KEYWORDS; index++)
        if (strcmp(word, KEYWORDS[index]) == 0) return "PR";
    return isdigit(word[0]) ? "NUM" : "ID";
}

int main(int argc, char **argv) {
    FILE *source = argc > 1 ? fopen(argv[1], "r") : NULL;
    if (!source) {
        printf("uso: lexico ARQUIVO\n");
        return 2;
    }
    for (int c = fgetc(source); c != EOF; c = fgetc(source)) {
        int next = ungetc(fgetc(source), source);
        if (c == '/' && next == '/') {
            while (c != '\n' && c != EOF) c = fgetc(source);
        } else if (isalnum(c)) {
            char word[64] = "";
            for (int length = 0; isalnum(c) && length < 63; c = fgetc(source)) word[length++] = (char)c;
            ungetc(c, source);
            printf("<%s, %s>\n", kind_of(word), word);
        } else if ((c == ':' || c == '<') && next == '=') {
            printf("<SINAL, %c%c>\n", c, fgetc(source));
        } else if (strchr("+-*/=<(),;", c)) {
            printf("<SINAL, %c>\n", c);
        } else if (!isspace(c)) {
            printf("Erro lexico: %c\n", c);
            return 1;
        }
    }
    return 0;
}
