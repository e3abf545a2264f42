#include "lexer.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char *KEYWORDS[] = {
    "block", "endblock", "main", "with", "const", "char", "int", "real", "bool", "do", "varying",
    "from", "to", "downto", "for", "times", "while", "endwhile", "if", "elseif", "else", "endif",
    "goback", "getint", "getreal", "getchar", "putint", "putreal", "putchar", NULL,
};

static FILE *source;
static int next, line;

void start_lexer(FILE *file) {
    source = file;
    rewind(source);
    next = fgetc(source);
    line = 1;
}

static void fail(const char *message) {
    printf("Erro léxico na linha %d: %s\n", line, message);
    exit(1);
}

static void skip(void) {
    if (next == '\n') line++;
    next = fgetc(source);
}

/* Adds the next character to the token. */
static void take(Token *token) {
    size_t length = strlen(token->lexeme);
    if (length + 1 == MAX_LEXEME) fail("lexema longo demais");
    token->lexeme[length] = (char)next;
    token->lexeme[length + 1] = '\0';
    skip();
}

static Kind word(Token *token) {
    while (next == '_') take(token);
    if (!isalpha(next)) fail("identificador sem letra");
    while (isalnum(next) || next == '_') take(token);
    for (int index = 0; KEYWORDS[index]; index++)
        if (strcmp(token->lexeme, KEYWORDS[index]) == 0) return KEYWORD;
    return NAME;
}

static Kind number(Token *token) {
    while (isdigit(next)) take(token);
    if (next != '.') return INTEGER;
    take(token);
    if (!isdigit(next)) fail("falta um dígito depois do ponto");
    while (isdigit(next)) take(token);
    return REAL;
}

static Kind character(Token *token) {
    take(token);
    if (next == '\\') {
        take(token);
        if (next != 'n' && next != '0') fail("escape inválido");
    } else if (next == '\'' || !isprint(next)) {
        fail("constante de caractere inválida");
    }
    take(token);
    if (next != '\'') fail("falta fechar o apóstrofo");
    take(token);
    return CHARACTER;
}

static Kind string(Token *token) {
    take(token);
    while (next != '"') {
        if (!isprint(next)) fail("falta fechar as aspas");
        take(token);
    }
    take(token);
    return STRING;
}

static Kind symbol(Token *token) {
    int first = next;
    if (first == '\0' || !strchr("+-*,()[]{}=!<>&|", first)) fail("caractere inválido");
    take(token);
    if (strchr("=!<>", first) && next == '=') take(token);
    else if (strchr("&|", first) && next == first) take(token);
    else if (first == '|') fail("caractere inválido");
    return SYMBOL;
}

void next_token(Token *token) {
    while (isspace(next)) skip();
    token->lexeme[0] = '\0';
    token->line = line;
    if (next == '/') {
        take(token);
        token->kind = SYMBOL;
        if (next != '/') return;
        while (next != '\n' && next != EOF) skip();
        next_token(token);
    } else if (next == EOF) token->kind = END;
    else if (isalpha(next) || next == '_') token->kind = word(token);
    else if (isdigit(next)) token->kind = number(token);
    else if (next == '\'') token->kind = character(token);
    else if (next == '"') token->kind = string(token);
    else token->kind = symbol(token);
}
