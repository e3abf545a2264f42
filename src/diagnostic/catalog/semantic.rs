//! Errors of names and types.

catalog! {
    codes {
        UNDECLARED = "E0301": "`{name}` is not declared", "`{name}` não foi declarado";
        REDECLARED = "E0302": "`{name}` is already declared", "`{name}` já foi declarado";
        TYPE_MISMATCH = "E0303":
            "a value of type `{found}` cannot go where `{expected}` is needed",
            "um valor do tipo `{found}` não serve onde se pede `{expected}`";
        BAD_OPERANDS = "E0304":
            "`{operator}` cannot combine `{left}` with `{right}`",
            "`{operator}` não opera sobre `{left}` e `{right}`";
        BAD_OPERAND = "E0305":
            "`{operator}` does not apply to `{found}`",
            "`{operator}` não se aplica a `{found}`";
        BAD_CONDITION = "E0306":
            "a value of type `{found}` is not a condition",
            "um valor do tipo `{found}` não é uma condição";
        BAD_INDEX = "E0307":
            "an index must be an integer, and this is `{found}`",
            "um índice deve ser inteiro, mas este é do tipo `{found}`";
        TOO_MANY_INDEXES = "E0308":
            "`{name}` is of type `{found}`, which takes no index",
            "`{name}` é do tipo `{found}`, que não aceita índice";
        MISSING_INDEX = "E0309":
            "`{name}` is an array, and a single element is needed here",
            "`{name}` é um vetor ou uma matriz, mas aqui se espera um só elemento";
        CONSTANT_CHANGED = "E0310":
            "`{name}` is a constant, and cannot be changed",
            "`{name}` é uma constante e não pode ser alterada";
        NOT_A_VARIABLE = "E0311":
            "`{name}` is {kind}, not a variable",
            "`{name}` é {kind}, não uma variável";
        NOT_CALLABLE = "E0312":
            "`{name}` is {kind}, and cannot be called",
            "`{name}` é {kind}, e não algo que se possa chamar";
        ARGUMENT_COUNT = "E0313":
            "the number of arguments is {found}, and `{name}` takes {expected}",
            "o número de argumentos é {found}, mas `{name}` espera {expected}";
        REFERENCE_TYPE = "E0314":
            "a reference to `{expected}` needs a variable of that very type, and this is `{found}`",
            "uma referência a `{expected}` exige uma variável desse mesmo tipo, mas esta é do tipo `{found}`";
        REFERENCE_TO_VALUE = "E0315":
            "`{name}` is not a variable, so it cannot be passed by reference",
            "`{name}` não é uma variável, então não pode ser passado por referência";
        SIZE_NOT_POSITIVE = "E0316":
            "an array needs at least one element, and this size is {size}",
            "um vetor precisa de ao menos um elemento, mas este tamanho é {size}";
        DATA_TOO_LARGE = "E0317":
            "`{name}` takes the program past the limit of 2^27 (134,217,728) cells of live data",
            "com `{name}`, o programa passa do limite de 2^27 (134.217.728) células de dados";
        BAD_INPUT_OUTPUT = "E0318":
            "`{keyword}` does not take a value of type `{found}`",
            "`{keyword}` não aceita um valor do tipo `{found}`";
        BAD_RETURN = "E0319":
            "this `return` does not match `{name}`, whose result is `{expected}`",
            "este `return` não condiz com `{name}`, cujo tipo de retorno é `{expected}`";
        NO_RESULT = "E0320":
            "`{name}` gives no result to use as a value",
            "`{name}` não retorna valor e não pode aparecer em uma expressão";
        BAD_COUNTER = "E0321":
            "a variable of type `{found}` cannot control a loop",
            "uma variável do tipo `{found}` não pode controlar um laço";
        TOO_MANY_CAPTURES = "E0322":
            "nested procedures share outer variables past the limit of 1,000,000 uses",
            "os procedimentos aninhados compartilham variáveis externas além do limite de 1.000.000 de usos";
        NO_SUCH_FIELD = "E0323":
            "`{found}` has no field `{name}`",
            "`{found}` não tem o campo `{name}`";
        UNUSED = "W0301": "`{name}` is never used", "`{name}` nunca é usado";
    }
    phrases {
        A_VARIABLE: "a variable", "uma variável";
        A_CONSTANT: "a constant", "uma constante";
        A_PROCEDURE: "a procedure", "um procedimento";
        DECLARED_HERE: "declared here", "declarado aqui";
        DECLARE_IT:
            "declare it before its first use",
            "declare-o antes do primeiro uso";
        REAL_LITERAL:
            "a real is written with a point: `{fix}`",
            "um real se escreve com ponto: `{fix}`";
        COMPARE_IT: "compare it with a value", "compare-o com um valor";
        INDEX_EACH_DIMENSION:
            "give it one index for each dimension",
            "use um índice para cada dimensão";
        COPY_TO_VARIABLE:
            "copy it into a variable of the parameter's type, and pass that",
            "copie-o para uma variável do tipo do parâmetro e passe essa variável";
        REMOVE_DECLARATION:
            "use it, or remove its declaration",
            "use-o ou remova a declaração";
    }
}
