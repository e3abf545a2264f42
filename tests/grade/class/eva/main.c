#include <stdio.h>

int main(void) {
    return fopen("fonte.dbk", "r") == ;
}
