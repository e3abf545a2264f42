#include <stdio.h>
#include <stdlib.h>
#include <conio.h>
#include <Windows.h>
#include "..\include\config.h"

void main() {
    static char texto[9999];
    FILE *fonte = fopen(ENTRADA, "r");
    SetConsoleOutputCP(CP_UTF8);
    system("cls");
    fread(texto, 1, sizeof texto - 1, fonte);
    analisa(texto);
    printf("Tabela de símbolos: vazia\n");
    system("pause");
    getch();
}
