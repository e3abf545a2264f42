/* Takes the place of a tool such as gcc.exe under Wine, by passing its arguments to MinGW outside
 * it. The macro TOOL names the tool. Wine can start a Unix program but not wait for one, so the
 * answer comes back in files, which are named after this process since several run at once. */

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <windows.h>

static char stem[32];

static FILE *open_own(const char *extension, const char *mode) {
    char name[64];
    sprintf(name, "%s.%s", stem, extension);
    return fopen(name, mode);
}

static void pass_on(const char *extension, FILE *stream) {
    FILE *file = open_own(extension, "rb");
    _setmode(_fileno(stream), _O_BINARY);
    for (int byte; (byte = fgetc(file)) != EOF;) {
        fputc(byte, stream);
    }
}

int main(int count, char **arguments) {
    /* Windows gives the number of a process that has ended to a new one. */
    sprintf(stem, ".forward-%lu-%lu", GetCurrentProcessId(), GetTickCount());
    FILE *list = open_own("arguments", "wb");
    for (int position = 1; position < count; position++) {
        fprintf(list, "%s%c", arguments[position], '\0');
    }
    fclose(list);

    char command[256];
    sprintf(command,
            "sh -c \"xargs -0 x86_64-w64-mingw32-" TOOL " <$0.arguments >$0.output 2>$0.errors;"
            " echo $? >$0.next; mv $0.next $0.status\" %s",
            stem);
    STARTUPINFOA startup = {.cb = sizeof startup};
    PROCESS_INFORMATION process;
    CreateProcessA("Z:\\bin\\sh", command, NULL, NULL, FALSE, 0, NULL, NULL, &startup, &process);

    FILE *status;
    while (!(status = open_own("status", "r"))) {
        Sleep(10);
    }
    pass_on("output", stdout);
    pass_on("errors", stderr);
    return fgetc(status) != '0';
}
