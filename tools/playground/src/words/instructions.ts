// What each instruction does, in a sentence. `{0}` and `{1}` are its operands, and `{cell}`
// the address that they make.

import type { MachinePicture } from "../engine/protocol";
import type { Locale } from "../state/settings";

type Meanings = [names: string, english: string, portuguese: string][];

// prettier-ignore
const BOTH: Meanings = [
  ["ADD ADDF", "Pops two values, and pushes their sum.", "Desempilha dois valores e empilha a soma."],
  ["SUB SUBF", "Pops two values, and pushes the lower minus the upper.", "Desempilha dois valores e empilha o de baixo menos o de cima."],
  ["MUL MULF MULT", "Pops two values, and pushes their product.", "Desempilha dois valores e empilha o produto."],
  ["DIV DIVF", "Pops two values, and pushes the lower divided by the upper.", "Desempilha dois valores e empilha o de baixo dividido pelo de cima."],
  ["HALT STP", "Ends the program.", "Encerra o programa."],
];

// prettier-ignore
const MP: Meanings = [
  ["INIP", "Starts the program, with an empty stack.", "Inicia o programa, com a pilha vazia."],
  ["AMEM", "Makes room for variables: `S` goes up by {0}.", "Aloca espaço para variáveis: `S` sobe {0}."],
  ["DMEM DEMEM", "Frees cells: `S` goes down by {0}.", "Libera células: `S` desce {0}."],
  ["PUSH PUSHF", "Pushes `{all}`.", "Empilha `{all}`."],
  ["POP", "Drops the top.", "Descarta o topo."],
  ["COPY", "Pushes the top again.", "Duplica o topo."],
  ["LOAD", "Pushes the value of cell `{cell}`.", "Empilha o valor da célula `{cell}`."],
  ["STOR STORE", "Pops the top into cell `{cell}`.", "Desempilha o topo e o guarda na célula `{cell}`."],
  ["LDI", "Pushes the address `{cell}`, not the value there.", "Empilha o endereço `{cell}`, e não o valor que há nele."],
  ["LOADI", "Pushes the value at the address that cell `{cell}` holds.", "Empilha o valor do endereço guardado na célula `{cell}`."],
  ["STORI", "Pops the top into the address that cell `{cell}` holds.", "Desempilha o topo e o guarda no endereço que está na célula `{cell}`."],
  ["LDDLC", "Pushes the offset {0}, to which an index will be added.", "Empilha o deslocamento {0}, ao qual um índice será somado."],
  ["LDSTK", "Pops an offset, and pushes the cell that far from `D[{0}]`.", "Desempilha um deslocamento e empilha a célula a essa distância de `D[{0}]`."],
  ["STSTK", "Pops a value and an offset, and stores the value that far from `D[{0}]`.", "Desempilha um valor e um deslocamento, e guarda o valor a essa distância de `D[{0}]`."],
  ["GOTO", "Jumps to `{0}`.", "Desvia para `{0}`."],
  ["GOFALSE", "Pops the top, and jumps to `{0}` if it is 0.", "Desempilha o topo e desvia para `{0}` se ele for 0."],
  ["GOTRUE", "Pops the top, and jumps to `{0}` if it is above 0.", "Desempilha o topo e desvia para `{0}` se ele for maior que 0."],
  ["CALL", "Pushes the return address, and jumps to `{0}`.", "Empilha o endereço de retorno e desvia para `{0}`."],
  ["INIPR", "Saves `D[{0}]` on the stack, and points it at the new frame.", "Guarda `D[{0}]` na pilha e o aponta para o novo quadro."],
  ["RET", "Restores `D[{0}]`, drops the arguments ({1}) and returns.", "Restaura `D[{0}]`, descarta os argumentos ({1}) e retorna."],
  ["GET_I GET", "Reads an integer, and pushes it.", "Lê um inteiro e o empilha."],
  ["GET_F GETF", "Reads a real, and pushes it.", "Lê um real e o empilha."],
  ["GET_C", "Reads a character, and pushes it.", "Lê um caractere e o empilha."],
  ["PUT_I PUT", "Pops an integer, and writes it.", "Desempilha um inteiro e o escreve."],
  ["PUT_F PUTF", "Pops a real, and writes it.", "Desempilha um real e o escreve."],
  ["PUT_C", "Pops a character, and writes it.", "Desempilha um caractere e o escreve."],
];

// prettier-ignore
const LISTING: Meanings = [
  ["ALI ALR ALS ALB", "Makes room for variables: the top goes up by {0}.", "Aloca espaço para variáveis: o topo sobe {0}."],
  ["LDI LDR LDS LDB", "Pushes `{all}`.", "Empilha `{all}`."],
  ["LDV", "Pushes the value of cell {0}.", "Empilha o valor da célula {0}."],
  ["STR", "Stores the top in cell {0}, and pops it unless an `STR` is next.", "Guarda o topo na célula {0} e o desempilha, a menos que venha outro `STR`."],
  ["STC", "Pops the top into each of the last cells ({0}).", "Desempilha o topo e o guarda em cada uma das últimas células ({0})."],
  ["DVI", "Pops two naturals, and pushes their whole quotient.", "Desempilha dois naturais e empilha o quociente inteiro."],
  ["MOD", "Pops two naturals, and pushes the remainder.", "Desempilha dois naturais e empilha o resto da divisão."],
  ["POW", "Pops two values, and pushes the lower to the power of the upper.", "Desempilha dois valores e empilha o de baixo elevado ao de cima."],
  ["AND", "Pops two booleans, and pushes whether both are true.", "Desempilha dois booleanos e empilha a conjunção."],
  ["OR", "Pops two booleans, and pushes whether either is true.", "Desempilha dois booleanos e empilha a disjunção."],
  ["NOT", "Negates the top.", "Nega o topo."],
  ["EQL DIF SMR BGR SME BGE", "Pops two values, and pushes the result of comparing the lower with the upper.", "Desempilha dois valores e empilha o resultado de comparar o de baixo com o de cima."],
  ["JMP", "Jumps to instruction {0}.", "Desvia para a instrução {0}."],
  ["JMF", "Pops the top, and jumps to instruction {0} if it is false.", "Desempilha o topo e desvia para a instrução {0} se ele for falso."],
  ["JMT", "Pops the top, and jumps to instruction {0} if it is true.", "Desempilha o topo e desvia para a instrução {0} se ele for verdadeiro."],
  ["REA", "Reads a line, and pushes its value.", "Lê uma linha e empilha seu valor."],
  ["WRT", "Pops the top, and writes it on a line.", "Desempilha o topo e o escreve em uma linha."],
];

/** Empty for a spelling that is not listed. */
export function meaningOf(picture: MachinePicture, locale: Locale): string {
  const { instruction, operands, frameBase } = picture;
  const meanings = [...BOTH, ...(frameBase === null ? LISTING : MP)];
  const meaning = meanings.find(([names]) => names.split(" ").includes(instruction.toUpperCase()));
  const [first = "", second = ""] = operands.split(",").map((operand) => operand.trim());
  const offset = second.startsWith("-") ? `− ${second.slice(1)}` : `+ ${second}`;
  const cell = second === "" ? first : `D[${first}] ${offset}`;
  const holes: Record<string, string> = { 0: first, 1: second, all: operands, cell };
  const sentence = meaning?.[locale === "pt" ? 2 : 1] ?? "";
  return sentence.replace(/\{(\w+)\}/g, (_, hole: string) => holes[hole] ?? "");
}
