//! What only PCS2056 has to say.

catalog! {
    codes {
        OUT_OF_ORDER = "E1201":
            "this must come before the first `{later}`",
            "isto deve vir antes do primeiro `{later}`";
        EMPTY_STRUCT = "E1202":
            "the struct `{name}` has no field",
            "a estrutura `{name}` não tem nenhum campo";
        NOT_A_TYPE = "E1301": "`{name}` is {kind}, not a type", "`{name}` é {kind}, não um tipo";
        NO_RETURN = "E1303":
            "`{name}` gives `{expected}`, and has no `return`",
            "`{name}` dá `{expected}` e não tem nenhum `return`";
    }
    phrases {
        A_FUNCTION: "a function", "uma função";
        NO_INITIAL_VALUE:
            "a variable is declared without a value; assign one in a statement",
            "uma variável é declarada sem valor; atribua-o em um comando";
        LITERAL_SIZE:
            "a size is an integer literal, and not even a constant's name",
            "um tamanho é um literal inteiro, e nem mesmo o nome de uma constante";
        NO_SIGN:
            "a constant is one literal, with no sign or operator",
            "uma constante é um único literal, sem sinal nem operador";
        NO_STRINGS:
            "PCS2056 has no strings; print one `char` at a time, as in `print 'o', 'i';`",
            "PCS2056 não tem strings; imprima um `char` de cada vez, como em `print 'o', 'i';`";
        THE_ORDER:
            "the order is constants, typedefs, structs, variables, functions, and then `program`",
            "a ordem é: constantes, typedefs, estruturas, variáveis, funções e, por fim, `program`";
    }
}
