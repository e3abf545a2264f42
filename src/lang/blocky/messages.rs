//! What only Blocky has to say.

catalog! {
    codes {
        TOO_LONG = "E3101":
            "this has {length} characters, and the limit is 32",
            "isto tem {length} caracteres, e o limite é 32";
    }
    phrases {
        A_FUNCTION: "a function", "uma função";
        VARIABLES_FIRST:
            "a block has its variables first, then its functions, and then `inicio`",
            "um bloco traz primeiro as variáveis, depois as funções e então `inicio`";
        STEP_IS_A_STATEMENT:
            "`++` and `--` are statements of their own, and cannot be part of a value",
            "`++` e `--` são comandos à parte e não podem fazer parte de um valor";
        ONE_CHARACTER:
            "apostrophes hold exactly one ASCII character",
            "os apóstrofos guardam exatamente um caractere ASCII";
    }
}
