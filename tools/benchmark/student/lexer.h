/* A lexer and a parser for Do::Block, written as a student's would be: it reads codigo.dat, prints
   each token, and stops at the first error. It checks no types and writes no code. */
#ifndef LEXER_H
#define LEXER_H

#include <stdio.h>

enum { MAX_LEXEME = 4096 };

typedef enum { END, KEYWORD, NAME, INTEGER, REAL, CHARACTER, STRING, SYMBOL } Kind;

typedef struct {
    Kind kind;
    char lexeme[MAX_LEXEME];
    int line;
} Token;

void start_lexer(FILE *file);
void next_token(Token *token);
void parse_program(void);

#endif
