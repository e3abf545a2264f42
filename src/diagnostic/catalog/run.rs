//! Faults that end a run.

catalog! {
    codes {
        DIVISION_BY_ZERO = "E0401": "division by zero", "divisão por zero";
        INDEX_OUT_OF_RANGE = "E0402":
            "index {index} is out of range: this dimension goes from 0 to {last}",
            "o índice {index} está fora da faixa: esta dimensão vai de 0 a {last}";
        BAD_INPUT = "E0403":
            "the input has `{found}` where the program reads {expected}",
            "o programa tentou ler {expected}, mas encontrou `{found}` na entrada";
        END_OF_INPUT = "E0404":
            "the input ends where the program reads {expected}",
            "o programa tentou ler {expected}, mas a entrada já acabou";
        INPUT_OUT_OF_RANGE = "E0405":
            "the input `{found}` is outside the integers, -2147483648 to 2147483647",
            "o valor lido, `{found}`, não cabe em um inteiro, que vai de -2147483648 a 2147483647";
        TOO_MANY_CALLS = "E0406":
            "calls are nested past the limit of 100,000",
            "as chamadas aninhadas passam do limite de 100.000";
        TOO_MUCH_DATA = "E0407":
            "this takes the program past the limit of 2^27 (134,217,728) cells of live data",
            "com isto, o programa passa do limite de 2^27 (134.217.728) células de dados";
        TOO_MUCH_TEXT = "E0408":
            "the program's strings pass the limit of 1 GiB",
            "as cadeias do programa passam do limite de 1 GiB";
        NEGATIVE_EXPONENT = "E0409":
            "an integer cannot be raised to the negative power {exponent}",
            "um inteiro não pode ser elevado à potência negativa {exponent}";
        NULL_POINTER = "E0410":
            "this pointer does not point at anything yet",
            "este apontador ainda não aponta para nada";
        MISSING_RETURN = "E0411":
            "the function ends without returning a value",
            "a função termina sem retornar um valor";
        INPUT_TOO_LONG = "E0412":
            "the input `{found}` is longer than the limit of {longest} characters",
            "o valor lido, `{found}`, passa do limite de {longest} caracteres";
        TIMED_OUT = "E0501":
            "the program was stopped at its time limit",
            "o programa foi interrompido ao atingir o limite de tempo";
        OUTPUT_FAILED = "E0502":
            "cannot write the output: {reason}",
            "não foi possível escrever a saída: {reason}";
        INPUT_FAILED = "E0503":
            "cannot read the input: {reason}",
            "não foi possível ler a entrada: {reason}";
        OUT_OF_MEMORY = "E0504":
            "the system's memory limit leaves no room for the program's data",
            "os dados do programa não cabem na memória que o sistema permite usar";
    }
    phrases {
        INPUT_INTEGER: "an integer", "um inteiro";
        INPUT_REAL: "a real", "um real";
        INPUT_CHARACTER: "one character", "um caractere";
        INPUT_TRUTH: "`true` or `false`", "`true` ou `false`";
        INPUT_TEXT: "a string", "uma cadeia";
        CHECK_RECURSION:
            "check that the recursion reaches a case that stops it",
            "verifique se a recursão chega a um caso base";
    }
}
