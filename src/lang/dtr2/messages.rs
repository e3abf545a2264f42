//! What only DTR² has to say.

catalog! {
    codes {
        BOUND_NOT_LITERAL = "E2201":
            "the bound of a `for` must be an integer literal",
            "o limite de um `for` deve ser um literal inteiro";
        DANGLING_POINTER = "E2301":
            "`{pointer}` would outlive `{name}`",
            "`{pointer}` duraria mais que `{name}`";
        REPEATS_WHILE_TRUE = "W2301":
            "this loop repeats while its condition is true, not until it is",
            "este laço repete enquanto a condição é verdadeira, e não até que seja";
    }
    phrases {
        NO_REALS: "the only numbers are integers", "os únicos números são os inteiros";
        USE_WHILE:
            "for a bound that is computed, use `while`",
            "para um limite calculado, use `while`";
        DECLARE_FURTHER_OUT:
            "declare `{name}` in the scope of `{pointer}`, or in one around it",
            "declare `{name}` no escopo de `{pointer}` ou em um escopo mais externo";
        ASSIGN_THROUGH:
            "assigning a value to a pointer stores it in what it points at: drop the `*`",
            "atribuir um valor a um ponteiro o guarda naquilo para que ele aponta: tire o `*`";
        CALL_IT: "a procedure is run with `call`", "uma rotina é executada com `call`";
    }
}
