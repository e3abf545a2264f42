/* Stands in for gcc.exe under Wine, by passing its arguments to MinGW outside it.
 * Wine can start a Unix program but not wait for one, so the answer comes back in files. */

#include <stdio.h>
#include <windows.h>

int main(int count, char **arguments) {
    FILE *list = fopen("forward.arguments", "wb");
    for (int position = 1; position < count; position++) {
        fprintf(list, "%s%c", arguments[position], '\0');
    }
    fclose(list);

    char command[] = "sh -c \"xargs -0 x86_64-w64-mingw32-gcc <forward.arguments >forward.said 2>&1;"
                     " echo $? >forward.next; mv forward.next forward.status\"";
    STARTUPINFOA startup = {.cb = sizeof startup};
    PROCESS_INFORMATION process;
    remove("forward.status");
    CreateProcessA("Z:\\bin\\sh", command, NULL, NULL, FALSE, 0, NULL, NULL, &startup, &process);

    FILE *status;
    while (!(status = fopen("forward.status", "r"))) {
        Sleep(10);
    }
    FILE *said = fopen("forward.said", "r");
    for (int byte; (byte = fgetc(said)) != EOF;) {
        fputc(byte, stderr);
    }
    return fgetc(status) != '0';
}
