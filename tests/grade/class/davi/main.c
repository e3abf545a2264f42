#include <stdio.h>

int main(void) {
    FILE *fonte = fopen("C:/Users/Davi/Desktop/programa.txt", "r");
    if (!fonte) puts("Erro ao abrir o arquivo");
    return !fonte;
}
