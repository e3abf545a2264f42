/* A lexer for Do::Block. lexers.rs defines the macros that make it one student's or another's:
   SHOW(kind, text) prints a token, AFTERWARDS runs after the last one, and MISSING is a keyword
   that it does not know. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const keywords[] = {
    "block", "main", "endblock", "with", "const", "int", "real", "char", "bool", "do",
    "varying", "from", "to", "downto", "for", "times", "while", "endwhile", "if", "elseif",
    "else", "endif", "goback", "getint", "getreal", "getchar", "putint", "putreal", "putchar"};
static const char *const pairs[] = {"==", "!=", "<=", ">=", "&&", "||"};
static char source[1 << 16];
static FILE *listing;
static int count;

static void require(int condition) {
    if (!condition) {
        printf("Caractere invalido\n");
        exit(1);
    }
}

static int is_among(const char *text, size_t length, const char *const *list, size_t size) {
    for (size_t index = 0; index < size; index++)
        if (strlen(list[index]) == length && !strncmp(text, list[index], length))
            return strcmp(list[index], MISSING) != 0;
    return 0;
}

/* Moves *end past one token, and gives its kind. */
static const char *scan(const char *start, const char **end) {
    const char *at = start, *kind = "SN";
    if (isalpha(*at) || *at == '_') {
        at += strspn(at, "_");
        require(isalpha(*at));
        while (isalnum(*at) || *at == '_') at++;
        kind = is_among(start, at - start, keywords, sizeof keywords / sizeof *keywords) ? "PR" : "ID";
    } else if (isdigit(*at)) {
        at += strspn(at, "0123456789");
        kind = *at == '.' ? "CT_R" : "CT_I";
        if (*at == '.') {
            require(isdigit(*++at));
            at += strspn(at, "0123456789");
        }
    } else if (*at == '\'') {
        if (*++at == '\\') require(*++at == 'n' || *at == '0');
        require(isprint(*at) && *at != '\'' && at[1] == '\'');
        at += 2;
        kind = "CT_C";
    } else if (*at == '"') {
        while (*++at != '"') require(isprint(*at));
        at++;
        kind = "LT";
    } else if (is_among(at, 2, pairs, sizeof pairs / sizeof *pairs)) {
        at += 2;
    } else {
        require(strchr("=()[]{},+-*/<>!&", *at++) != NULL);
    }
    *end = at;
    return kind;
}

int main(void) {
    FILE *file = fopen("codigo.dat", "r");
    if (!file) return 2;
    source[fread(source, 1, sizeof source - 1, file)] = '\0';
    listing = fopen("tokens.txt", "w");
    for (const char *at = source, *end; *at; at = end) {
        if (isspace(*at)) {
            end = at + 1;
        } else if (!strncmp(at, "//", 2)) {
            end = at + strcspn(at, "\n");
        } else {
            const char *kind = scan(at, &end);
            char text[256];
            snprintf(text, sizeof text, "%.*s", (int)(end - at), at);
            count++;
            SHOW(kind, text);
        }
    }
    AFTERWARDS;
    return 0;
}
