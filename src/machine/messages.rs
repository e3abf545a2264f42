//! What can be wrong with stack code.

catalog! {
    codes {
        UNKNOWN_INSTRUCTION = "E5201":
            "`{name}` is not an instruction of this machine",
            "`{name}` não é uma instrução desta máquina";
        BAD_OPERAND = "E5202": "`{name}` takes {expected}", "`{name}` recebe {expected}";
        NOT_A_TRIPLE = "E5203":
            "this line does not have the form `(number, instruction, operand)`",
            "esta linha não tem a forma `(número, instrução, operando)`";
        OUT_OF_SEQUENCE = "E5204":
            "this instruction has the number {found}, where {expected} is due",
            "esta instrução tem o número {found}, onde deveria vir {expected}";
        NO_INSTRUCTIONS = "E5205": "the file has no instructions", "o arquivo não tem instruções";
        MISSPELT_INSTRUCTION = "W5201":
            "`{name}` is read as `{fix}`, which is the machine's name for it",
            "`{name}` é lida como `{fix}`, que é o nome dela na máquina";
        MISSING_LABEL = "E5301":
            "the label `{label}` is not defined",
            "o rótulo `{label}` não está definido";
        REPEATED_LABEL = "E5302":
            "the label `{label}` is defined twice",
            "o rótulo `{label}` está definido duas vezes";
        MISSING_TARGET = "E5303":
            "there is no instruction {target} to jump to: they go from 1 to {last}",
            "não há instrução {target} para onde desviar: elas vão de 1 a {last}";
        STACK_UNDERFLOW = "E5401":
            "stack underflow: this instruction takes more cells than the stack has",
            "pilha vazia: esta instrução retira mais células do que a pilha tem";
        ADDRESS_ABOVE_TOP = "E5402":
            "address {address} is above the top of the stack, which is at {top}",
            "o endereço {address} está acima do topo da pilha, que está em {top}";
        ADDRESS_BELOW_BOTTOM = "E5403":
            "address {address} is below the stack's first cell, which is {first}",
            "o endereço {address} está abaixo da primeira célula da pilha, que é {first}";
        WRONG_TYPE = "E5404":
            "this instruction needs {expected}, and finds {kind}: {value}",
            "esta instrução precisa de {expected} e encontra {kind}: {value}";
        UNBALANCED_RETURN = "E5405":
            "`RET` over an unbalanced stack: the top is at {top}, and `INIPR` left it at {expected}",
            "`RET` com a pilha desbalanceada: o topo está em {top}, e `INIPR` o deixou em {expected}";
        RETURN_WITHOUT_LINKS = "E5406":
            "`RET` does not find the two cells that `CALL` and `INIPR` push",
            "`RET` não encontra as duas células que `CALL` e `INIPR` empilham";
        RAN_OFF_THE_END = "E5407":
            "the run goes off the end of the code after this instruction",
            "a execução passa do fim do código depois desta instrução";
        STEP_LIMIT = "E5501":
            "the run was stopped at its limit of {limit} steps",
            "a execução foi interrompida ao atingir o limite de {limit} passos";
    }
    phrases {
        LINE_END_MISSING:
            "a line end is probably missing between `{first}` and `{second}`",
            "provavelmente falta uma quebra de linha entre `{first}` e `{second}`";
        NEAREST_INSTRUCTION: "did you mean `{known}`?", "você quis dizer `{known}`?";
        FIRST_DEFINED: "first defined here", "definido primeiro aqui";
        ALLOCATE_FIRST:
            "a cell must be allocated before it is used, and not yet dropped",
            "uma célula precisa ser alocada antes do uso, e ainda não ter sido liberada";
        DROP_LOCALS:
            "before `RET`, `DMEM` must drop just the cells that the block has pushed",
            "antes de `RET`, `DMEM` deve liberar exatamente as células que o bloco empilhou";
        HOW_TO_CALL:
            "a block is entered by `CALL`, starts with `INIPR`, and stores nothing at offsets -1 and -2",
            "entra-se em um bloco por `CALL`; ele começa com `INIPR` e nada guarda nos deslocamentos -1 e -2";
        END_WITH_STOP:
            "a program ends at `HALT` in MP, and at `STP` in a numbered listing",
            "um programa termina em `HALT` na MP, e em `STP` em uma listagem numerada";

        NO_OPERAND: "no operand", "nenhum operando";
        ZERO_OPERAND: "the operand 0", "o operando 0";
        A_COUNT: "a number of cells, 0 or more", "um número de células, 0 ou mais";
        A_CONSTANT:
            "an integer of 32 bits, a real or a quoted character",
            "um inteiro de 32 bits, um real ou um caractere entre apóstrofos";
        AN_ADDRESS: "an address", "um endereço";
        A_CELL:
            "an address, or a level (0 or 1), a comma and an offset",
            "um endereço, ou um nível (0 ou 1), uma vírgula e um deslocamento";
        A_LEVEL: "a level, 0 or 1", "um nível, 0 ou 1";
        A_LEVEL_AND_COUNT:
            "a level (0 or 1), a comma and a number of cells",
            "um nível (0 ou 1), uma vírgula e um número de células";
        A_LABEL: "one label", "um rótulo";
        A_TARGET: "the number of an instruction", "o número de uma instrução";
        A_CATEGORY: "1 (natural), 2 (real) or 3 (string)", "1 (natural), 2 (real) ou 3 (string)";
        TRUE_OR_FALSE: "`TRUE` or `FALSE`", "`TRUE` ou `FALSE`";

        AN_INTEGER: "an integer", "um inteiro";
        A_REAL: "a real", "um real";
        A_NUMBER: "a number", "um número";
        A_STRING: "a string", "uma string";
        A_BOOLEAN: "a boolean", "um booleano";
        A_RETURN_ADDRESS: "the return address that `CALL` pushed", "o endereço de retorno que `CALL` empilhou";
        A_SAVED_BASE: "the base that `INIPR` saved", "a base que `INIPR` guardou";
    }
}
