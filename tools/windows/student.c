/* A compiler as a student might write it for Windows. It reads codigo.dat, and knows one rule:
 * a program has "block main". The word in the variable HABIT makes it misbehave. */

#include <assert.h>
#include <conio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

static int has_habit(const char *habit) {
    const char *chosen = getenv("HABIT");
    return chosen && strcmp(chosen, habit) == 0;
}

static void start_a_copy_that_never_ends(void) {
    char path[MAX_PATH];
    char arguments[] = "student child";
    STARTUPINFOA startup = {.cb = sizeof startup};
    PROCESS_INFORMATION process;
    GetModuleFileNameA(NULL, path, sizeof path);
    CreateProcessA(path, arguments, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &process);
}

int main(int count, char **arguments) {
    static char text[1 << 16];
    if (count > 1 && strcmp(arguments[1], "child") == 0) {
        fclose(fopen(getenv("CHILD_MARK"), "w"));
        Sleep(INFINITE);
    }
    FILE *source = fopen("codigo.dat", "r");
    if (!source) {
        puts("Arquivo n\xe3o encontrado");
        return 1;
    }
    text[fread(text, 1, sizeof text - 1, source)] = '\0';
    if (strstr(text, "putint")) {
        assert(!has_habit("assert"));
        if (has_habit("hang")) {
            start_a_copy_that_never_ends();
            Sleep(INFINITE);
        }
    }
    int is_valid = strstr(text, "block main") != NULL;
    puts(is_valid ? "Compilado" : "Erro sint\xe1tico na linha 1");
    if (has_habit("getch")) {
        _getch();
    }
    return !is_valid;
}
