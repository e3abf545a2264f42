"""The instructor's interpreter for Pico: `python3 reference.py program.pico`."""

import operator
import re
import sys
from collections.abc import Callable
from pathlib import Path

Value = Callable[[], int]
Action = Callable[[], None]

KEYWORDS = {"var", "read", "print", "if", "then", "else", "while", "do", "end"}
TOKEN = re.compile(r"\s+|//.*|([A-Za-z][A-Za-z0-9]*|[0-9]+|:=|<=|[-+*/=<(),;])|(.)")
# From the loosest to the tightest.
LEVELS: list[dict[str, Callable[[int, int], int]]] = [
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": lambda left, right: int(left / right)},
]
COMPARISONS = {"=": operator.eq, "<": operator.lt, "<=": operator.le}


class Parser:
    """Turns each piece of a program into a function that runs it."""

    def __init__(self, text: str) -> None:
        matches = TOKEN.findall(text)
        for _, stray in matches:
            if stray:
                sys.exit(f"error: stray character {stray}")
        self.tokens: list[str] = [token for token, _ in matches if token] + [""]
        self.variables: dict[str, int] = {}
        self.numbers = (int(word) for line in sys.stdin for word in line.split())

    def accept(self, token: str) -> bool:
        is_next = self.tokens[0] == token
        if is_next:
            self.tokens.pop(0)
        return is_next

    def expect(self, token: str) -> None:
        if not self.accept(token):
            sys.exit(f"error: expected {token or 'the end'}")

    def name(self, *, is_new: bool = False) -> str:
        name = self.tokens[0]
        if not name[:1].isalpha() or name in KEYWORDS:
            sys.exit("error: expected a name")
        if (name in self.variables) == is_new:
            sys.exit(f"error: {name} is {'already' if is_new else 'not'} declared")
        return self.tokens.pop(0)

    def program(self) -> Action:
        if self.accept("var"):
            self.variables[self.name(is_new=True)] = 0
            while self.accept(","):
                self.variables[self.name(is_new=True)] = 0
            self.expect(";")
        body = self.statements()
        self.expect("")
        return body

    def statements(self) -> Action:
        actions = []
        while self.tokens[0] not in {"", "else", "end"}:
            actions.append(self.statement())

        def run() -> None:
            for action in actions:
                action()

        return run

    def statement(self) -> Action:
        if self.accept("if"):
            holds, then = self.condition("then"), self.statements()
            otherwise = self.statements() if self.accept("else") else lambda: None
            self.expect("end")
            return lambda: then() if holds() else otherwise()
        if self.accept("while"):
            holds, body = self.condition("do"), self.statements()
            self.expect("end")

            def loop() -> None:
                while holds():
                    body()

            return loop
        if self.accept("print"):
            value = self.expression()
            self.expect(";")
            return lambda: print(value())
        if self.accept("read"):
            name, value = self.name(), self.numbers.__next__
        else:
            name = self.name()
            self.expect(":=")
            value = self.expression()
        self.expect(";")
        return lambda: self.variables.update({name: value()})

    def condition(self, closer: str) -> Value:
        left = self.expression()
        if self.tokens[0] not in COMPARISONS:
            sys.exit("error: expected a comparison")
        holds = combine(COMPARISONS[self.tokens.pop(0)], left, self.expression())
        self.expect(closer)
        return holds

    def expression(self, level: int = 0) -> Value:
        if level == len(LEVELS):
            return self.operand()
        left = self.expression(level + 1)
        while self.tokens[0] in LEVELS[level]:
            operation = LEVELS[level][self.tokens.pop(0)]
            left = combine(operation, left, self.expression(level + 1))
        return left

    def operand(self) -> Value:
        if self.accept("("):
            inside = self.expression()
            self.expect(")")
            return inside
        if self.tokens[0].isdigit():
            number = int(self.tokens.pop(0))
            return lambda: number
        name = self.name()
        return lambda: self.variables[name]


def combine(operation: Callable[[int, int], int], left: Value, right: Value) -> Value:
    return lambda: operation(left(), right())


if __name__ == "__main__":
    Parser(Path(sys.argv[1]).read_text(encoding="utf-8")).program()()
