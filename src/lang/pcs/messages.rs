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
        THE_ORDER:
            "the order is constants, typedefs, structs, variables, functions, and then `program`",
            "a ordem é: constantes, typedefs, estruturas, variáveis, funções e, por fim, `program`";
    }
}
