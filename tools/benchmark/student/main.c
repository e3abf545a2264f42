#include "lexer.h"

static const char *KIND_NAMES[] = {"FIM", "PR", "ID", "INTCON", "REALCON", "CHARCON", "STRINGCON", "SN"};

int main(void) {
    FILE *file = fopen("codigo.dat", "r");
    if (!file) {
        puts("Erro ao abrir codigo.dat");
        return 2;
    }

    Token token;
    start_lexer(file);
    for (next_token(&token); token.kind != END; next_token(&token))
        printf("<%s, %s>\n", KIND_NAMES[token.kind], token.lexeme);

    start_lexer(file);
    parse_program();
    puts("Programa sintaticamente correto.");
    fclose(file);
    return 0;
}
