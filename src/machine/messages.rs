//! What can be wrong with stack code.

catalog! {
    codes {
        UNKNOWN_INSTRUCTION = "E5201":
            "`{name}` is not an instruction of this machine",
            "`{name}` não é uma instrução desta máquina";
        BAD_OPERAND = "E5202": "`{name}` takes {expected}", "`{name}` espera {expected}";
        NOT_A_TRIPLE = "E5203":
            "this line does not have the form `(number, instruction, operand)`",
            "esta linha não tem a forma `(número, instrução, operando)`";
        OUT_OF_SEQUENCE = "E5204":
            "this instruction has the number {found}, where {expected} is due",
            "esta instrução tem o número {found}, mas deveria ter o {expected}";
        NO_INSTRUCTIONS = "E5205": "the file has no instructions", "o arquivo não tem instruções";
        MISSPELT_INSTRUCTION = "W5201":
            "`{name}` is read as `{fix}`, which is the machine's name for it",
            "`{name}` é lida como `{fix}`, o nome desta instrução na máquina";
        MAY_CROSS_BLOCK = "W5202":
            "after this instruction the run {how}",
            "depois desta instrução, a execução {how}";
        BARE_CHARACTER = "W5203":
            "`{text}` is read as the character {fix}",
            "`{text}` é lido como o caractere {fix}";
        BLOCK_RESTARTS = "W5204":
            "this block starts with `INIP`, which starts the program and empties the stack",
            "este bloco começa com `INIP`, que inicia o programa e esvazia a pilha";
        JUMPS_COUNT_FROM = "W5205":
            "the jumps are read as counting instructions from {first}, since only then do they fit",
            "os desvios são lidos contando as instruções a partir de {first}, pois só assim fazem sentido";
        COMMENT_CUTS_OPERAND = "W5206":
            "`;` starts a comment, so this is read as `{text}`",
            "`;` inicia um comentário, então isto é lido como `{text}`";
        MISSING_LABEL = "E5301":
            "the label `{label}` is not defined",
            "o rótulo `{label}` não está definido";
        REPEATED_LABEL = "E5302":
            "the label `{label}` is defined twice",
            "o rótulo `{label}` está definido duas vezes";
        MISSING_TARGET = "E5303":
            "there is no instruction {target} to jump to: they go from {first} to {last}",
            "o desvio aponta para a instrução {target}, que não existe: elas vão de {first} a {last}";
        STACK_UNDERFLOW = "E5401":
            "stack underflow: this instruction takes more cells than the stack has",
            "faltam operandos: esta instrução desempilha mais células do que há na pilha";
        ADDRESS_ABOVE_TOP = "E5402":
            "address {address} is above the top of the stack, which is at {top}",
            "o endereço {address} está acima do topo da pilha, que está em {top}";
        ADDRESS_BELOW_BOTTOM = "E5403":
            "address {address} is below the stack's first cell, which is {first}",
            "o endereço {address} está abaixo da primeira célula da pilha, que é {first}";
        WRONG_TYPE = "E5404":
            "this instruction needs {expected}, and finds {kind}: {value}",
            "esta instrução espera {expected}, mas encontrou {kind}: {value}";
        UNBALANCED_RETURN = "E5405":
            "`RET` over an unbalanced stack: the top is at {top}, and `INIPR` left it at {expected}",
            "`RET` com a pilha desbalanceada: o topo está em {top}, e `INIPR` o deixou em {expected}";
        RETURN_WITHOUT_LINKS = "E5406":
            "`RET` does not find the two cells that `CALL` and `INIPR` push",
            "`RET` não encontra as duas células que `CALL` e `INIPR` empilham";
        RAN_OFF_THE_END = "E5407":
            "the run goes off the end of the code after this instruction",
            "a execução passa do fim do código depois desta instrução";
        CROSSED_BLOCK = "E5408": "the run {how}", "a execução {how}";
        STEP_LIMIT = "E5501":
            "the run was stopped at its limit of {limit} steps",
            "a execução foi interrompida ao atingir o limite de {limit} passos";
    }
    phrases {
        LINE_END_MISSING:
            "a line end is probably missing between `{first}` and `{second}`",
            "provavelmente falta uma quebra de linha entre `{first}` e `{second}`";
        NEAREST_INSTRUCTION: "did you mean `{known}`?", "você quis dizer `{known}`?";
        FIRST_DEFINED: "first defined here", "a primeira definição está aqui";
        ALLOCATE_FIRST:
            "a cell must be allocated before it is used, and not yet dropped",
            "só se pode usar uma célula que já foi alocada e ainda não foi liberada";
        DROP_LOCALS:
            "before `RET`, `DMEM` must drop just the cells that the block has pushed",
            "antes de `RET`, `DMEM` deve liberar exatamente as células que o bloco empilhou";
        HOW_TO_CALL:
            "a block is entered by `CALL`, starts with `INIPR`, and stores nothing at offsets -1 and -2",
            "um bloco é chamado com `CALL`, começa com `INIPR` e não pode alterar os deslocamentos -1 e -2";
        END_WITH_STOP:
            "a program ends at `HALT` in MP, and at `STP` in a numbered listing",
            "um programa termina em `HALT` na MP, e em `STP` em uma listagem numerada";
        LEAVES_WITHOUT_RET: "leaves a block without `RET`", "sai de um bloco sem `RET`";
        ENTERS_WITHOUT_CALL: "enters a block without `CALL`", "entra em um bloco sem `CALL`";
        CROSSED_HERE: "here the run {how}", "aqui a execução {how}";
        CROSSED_EARLIER:
            "the likely cause comes earlier, where the run {how}",
            "a causa provável vem antes, quando a execução {how}";
        HOW_TO_RETURN:
            "a block ends with `RET 1,n`, where n is the number of cells that its arguments take",
            "um bloco termina com `RET 1,n`, em que n é o número de células dos seus argumentos";
        JUMP_OVER_BLOCKS:
            "jump over the blocks with `GOTO`, and end the main program with `HALT`",
            "salte os blocos com `GOTO` e termine o programa principal com `HALT`";
        USE_AN_ADDRESS:
            "the machine knows no names: use the address that the symbol table gives the variable",
            "a máquina não conhece nomes: use o endereço que a variável tem na tabela de símbolos";
        REAL_OR_CELL:
            "for the real, write `PUSH {real}`; for a level and an offset, write `LOAD {pair}`",
            "para o real, escreva `PUSH {real}`; para um nível e um deslocamento, escreva `LOAD {pair}`";
        OR_A_VARIABLE:
            "for a variable of that name, write `LOAD` and its address",
            "se for uma variável com esse nome, escreva `LOAD` e o endereço dela";
        COMPARE_WITH_SUB:
            "MP has no comparisons: subtract with `SUB`, then jump with `GOFALSE` (on 0) or `GOTRUE` (above 0)",
            "a MP não tem comparações: subtraia com `SUB` e desvie com `GOFALSE` (se der 0) ou `GOTRUE` (se der mais que 0)";
        LOGIC_BY_JUMPS:
            "MP has no logical instructions: jump on each operand with `GOFALSE`",
            "a MP não tem instruções lógicas: teste cada operando com `GOFALSE`";
        NEGATE_BY_PRODUCT:
            "MP has no negation: write `PUSH -1` and `MUL`, or for a real `PUSH -1.0` and `MULF`",
            "a MP não tem troca de sinal: escreva `PUSH -1` e `MUL` ou, para um real, `PUSH -1.0` e `MULF`";
        CHOOSE_A_TYPE:
            "MP reads with `GET_I`, `GET_F` or `GET_C`, and writes with `PUT_I`, `PUT_F` or `PUT_C`",
            "a MP lê com `GET_I`, `GET_F` ou `GET_C` e escreve com `PUT_I`, `PUT_F` ou `PUT_C`";
        NO_CONVERSION:
            "one operand is an integer and the other a real, and MP converts nothing: push a real constant with its point, as in `2.0`",
            "um operando é inteiro e o outro é real, e a MP não faz conversões: empilhe uma constante real com o ponto, como em `2.0`";
        PUSHED_HERE: "the integer is pushed here", "o inteiro é empilhado aqui";
        NAME_YOUR_OWN:
            "if it is your name for `%`, `%%` or `**`, say so with `--instruction {name}=DVI`, `=MOD` or `=POW`",
            "se este é o nome que você deu a `%`, `%%` ou `**`, informe `--instruction {name}=DVI`, `=MOD` ou `=POW`";
        SAY_JUMPS_FROM:
            "if that is meant, say `--jumps-from {first}`; if not, each jump is off by one",
            "se a intenção é essa, informe `--jumps-from {first}`; se não, cada desvio erra o alvo por uma instrução";
        JUMP_LEFT_OPEN:
            "the jump was never given its target, which actions #24, #27 and #32 fill in",
            "o desvio ficou sem endereço; são as ações #24, #27 e #32 que o preenchem";
        LOAD_TRUTH:
            "a truth value is pushed by `LDB TRUE` or `LDB FALSE` (actions #48 and #49)",
            "um valor lógico é empilhado com `LDB TRUE` ou `LDB FALSE` (ações #48 e #49)";
        CELLS_KEEP_THEIR_TYPE:
            "a cell keeps the type that `ALI`, `ALR`, `ALS` or `ALB` gave it: check that instruction, and the address",
            "a célula mantém o tipo dado por `ALI`, `ALR`, `ALS` ou `ALB`: confira essa instrução e o endereço";

        NO_OPERAND: "no operand", "ficar sem operando";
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
        A_CATEGORY: "1 (natural), 2 (real) or 3 (string)", "1 (natural), 2 (real) ou 3 (cadeia)";
        TRUE_OR_FALSE: "`TRUE` or `FALSE`", "`TRUE` ou `FALSE`";

        AN_INTEGER: "an integer", "um inteiro";
        A_REAL: "a real", "um real";
        A_NUMBER: "a number", "um número";
        A_STRING: "a string", "uma cadeia";
        A_BOOLEAN: "a boolean", "um booleano";
        A_RETURN_ADDRESS: "the return address that `CALL` pushed", "o endereço de retorno que `CALL` empilhou";
        A_SAVED_BASE: "the base that `INIPR` saved", "a base que `INIPR` guardou";
    }
}
