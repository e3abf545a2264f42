//! What a program is made of, in any language and in words that a student knows.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::ast::{
    Binding, Conversion, ExpressionKind, Node, Procedure, Program, StatementKind, Step, Type,
    Variable, VariableId,
};
use crate::diagnostic::{Locale, Phrase, Reporter};
use crate::lang::shared::lex::{Token, TokenKind};
use crate::suite::language::SuiteLanguage;

/// The most characters of a name that C promises to tell apart.
const LONG_NAME: usize = 31;

catalog! {
    phrases {
        COMMENT: "a comment", "um comentário";
        BLANK_LINE: "a blank line", "uma linha em branco";
        TAB: "a tab", "uma tabulação";
        NO_LAST_LINE_END: "a last line without a line end", "uma última linha sem quebra de linha";
        REAL_CONSTANT: "a real constant", "uma constante real";
        CHARACTER_CONSTANT: "a character constant", "uma constante de caractere";
        STRING_CONSTANT: "a string constant", "uma constante de cadeia";
        SEVERAL_DIGITS: "a number of several digits", "um número de vários dígitos";
        LEADING_ZERO: "a number that starts with 0", "um número que começa com 0";
        UNDERSCORE: "a name with `_`", "um nome com `_`";
        LEADING_UNDERSCORE: "a name that starts with `_`", "um nome que começa com `_`";
        DIGIT_IN_NAME: "a name with a digit", "um nome com dígito";
        CAPITAL_IN_NAME: "a name with a capital letter", "um nome com letra maiúscula";
        LONG: "a long name", "um nome longo";
        GLOBAL: "a global variable", "uma variável global";
        SEVERAL_GLOBALS: "a second global variable", "uma segunda variável global";
        MAIN_LOCAL: "a variable of the main program", "uma variável do programa principal";
        SEVERAL_LOCALS: "a second local variable", "uma segunda variável local";
        LOCAL: "a local variable of a subprogram", "uma variável local de subprograma";
        HIDING: "a name that hides a global one", "um nome que oculta um nome global";
        INITIAL_VALUE: "an initial value", "um valor inicial";
        ARRAY: "an array", "um vetor";
        MATRIX: "a matrix", "uma matriz";
        INDEXING: "indexing", "a indexação";
        COMPUTED_INDEX: "an index that is not a constant", "um índice que não é constante";
        PARAMETER: "a parameter", "um parâmetro";
        SEVERAL_PARAMETERS: "a second parameter", "um segundo parâmetro";
        REFERENCE_PARAMETER: "a reference parameter", "um parâmetro por referência";
        ARRAY_PARAMETER: "an array parameter", "um vetor como parâmetro";
        SUBPROGRAM: "a subprogram", "um subprograma";
        CALL: "a call", "uma chamada";
        RECURSION: "recursion", "a recursão";
        EMPTY_BODY: "a program or subprogram without statements", "um programa ou subprograma sem comandos";
        EMPTY_BRANCH: "a branch or loop without statements", "um desvio ou laço sem comandos";
        ASSIGNMENT: "an assignment", "uma atribuição";
        NESTED_LOOP: "a loop inside a loop", "um laço dentro de outro";
        NESTED_CONDITIONAL: "an `if` inside an `if`", "um `if` dentro de outro";
        NEGATION: "unary `-`", "o `-` unário";
        OPERATOR_CHAIN: "arithmetic with several operators", "uma conta com vários operadores";
        CONVERSION: "a conversion between types", "uma conversão de tipo";
        CONVERSION_TO_REAL: "an integer used as a real", "um inteiro usado como real";
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Construct {
    /// A keyword, a symbol or an escape.
    Word(String),
    /// A feature that no single token shows, such as recursion, named in the report's locale.
    Notion(&'static str),
    /// Two or three tokens of one line, with placeholders for names and constants.
    Sequence(String),
}

/// Words come in the order of the text.
pub(super) type Constructs = IndexSet<Construct, FxBuildHasher>;

impl Construct {
    pub fn is_simple(&self) -> bool {
        !matches!(self, Self::Sequence(_))
    }

    pub fn name(&self) -> String {
        match self {
            Self::Word(text) | Self::Sequence(text) => format!("`{text}`"),
            Self::Notion(name) => (*name).to_owned(),
        }
    }
}

/// Without a tree, a program has only those that its tokens show.
pub(super) fn constructs(
    language: &SuiteLanguage,
    text: &str,
    tree: Option<&Program>,
    locale: Locale,
) -> Constructs {
    if !language.has_vocabulary() {
        return Constructs::default();
    }
    let lexed = language.lexicon.scan(text, &Reporter::default());
    let mut found = Collector { constructs: Constructs::default(), locale };
    lexed.tokens.iter().for_each(|token| found.token(token));
    found.note(!lexed.comments.is_empty(), &COMMENT);
    found.note(text.lines().any(|line| line.trim().is_empty()), &BLANK_LINE);
    found.note(text.contains('\t'), &TAB);
    found.note(!text.ends_with('\n'), &NO_LAST_LINE_END);
    if let Some(program) = tree {
        found.program(program);
    }
    for line in lexed.tokens.chunk_by(|one, next| one.line == next.line) {
        let shapes: Vec<_> = line.iter().map(shape).collect();
        let sequences = shapes.windows(2).chain(shapes.windows(3));
        found.constructs.extend(sequences.map(|shapes| Construct::Sequence(shapes.join(" "))));
    }
    found.constructs
}

fn shape<'source>(token: &Token<'source>) -> &'source str {
    match token.kind {
        TokenKind::Name => "x",
        TokenKind::Integer => "1",
        TokenKind::Real => "1.0",
        TokenKind::Character => "'a'",
        TokenKind::String => "\"a\"",
        _ => token.text,
    }
}

struct Collector {
    constructs: Constructs,
    locale: Locale,
}

impl Collector {
    fn note(&mut self, is_present: bool, notion: &Phrase) {
        if is_present {
            self.constructs.insert(Construct::Notion(notion.text(self.locale)));
        }
    }

    fn token(&mut self, &Token { kind, text, .. }: &Token) {
        let is_escape = kind == TokenKind::Character && text.contains('\\');
        if is_escape || matches!(kind, TokenKind::Keyword | TokenKind::Symbol) {
            self.constructs.insert(Construct::Word(text.to_owned()));
        }
        match kind {
            TokenKind::Name => {
                self.note(text.contains('_'), &UNDERSCORE);
                self.note(text.starts_with('_'), &LEADING_UNDERSCORE);
                self.note(text.contains(char::is_numeric), &DIGIT_IN_NAME);
                self.note(text.contains(char::is_uppercase), &CAPITAL_IN_NAME);
                self.note(text.len() > LONG_NAME, &LONG);
            }
            TokenKind::Integer if text.len() > 1 => {
                self.note(true, &SEVERAL_DIGITS);
                self.note(text.starts_with('0'), &LEADING_ZERO);
            }
            TokenKind::Real => self.note(true, &REAL_CONSTANT),
            TokenKind::Character => self.note(true, &CHARACTER_CONSTANT),
            TokenKind::String => self.note(true, &STRING_CONSTANT),
            _ => {}
        }
    }

    fn program(&mut self, program: &Program) {
        self.note(program.procedures.len() > 1, &SUBPROGRAM);
        self.note(program.globals.len() > 1, &SEVERAL_GLOBALS);
        self.note(!program[program.main].locals.is_empty(), &MAIN_LOCAL);
        let named = program.variables.iter().filter(|variable| !variable.name.is_empty());
        named.for_each(|variable| self.variable(variable, program));
        for procedure in &program.procedures {
            self.note(procedure.body.is_empty(), &EMPTY_BODY);
            self.note(procedure.locals.len() > 1, &SEVERAL_LOCALS);
            self.note(!procedure.parameters.is_empty(), &PARAMETER);
            self.note(procedure.parameters.len() > 1, &SEVERAL_PARAMETERS);
            for statement in &procedure.body {
                Node::Statement(statement).walk(&mut |node| self.node(node, procedure, program));
            }
        }
    }

    fn variable(&mut self, variable: &Variable, program: &Program) {
        let is_namesake = |global: &VariableId| program[*global].name == variable.name;
        let is_among = |local: &VariableId| std::ptr::eq(&program[*local], variable);
        let subprogram = variable.owner.filter(|&owner| owner != program.main);
        self.note(variable.owner.is_none(), &GLOBAL);
        self.note(subprogram.is_some_and(|id| program[id].locals.iter().any(is_among)), &LOCAL);
        self.note(variable.owner.is_some() && program.globals.iter().any(is_namesake), &HIDING);
        self.note(!variable.initial.is_empty(), &INITIAL_VALUE);
        self.note(variable.binding == Binding::Reference, &REFERENCE_PARAMETER);
        self.note(variable.binding == Binding::OpenArray, &ARRAY_PARAMETER);
        if let Type::Array(array) = &variable.type_ {
            self.note(true, &ARRAY);
            self.note(matches!(array.element, Type::Array(_)), &MATRIX);
        }
    }

    fn node(&mut self, node: Node, procedure: &Procedure, program: &Program) {
        let has_child = |is_wanted: fn(Node) -> bool| {
            let mut is_found = false;
            node.for_each_child(&mut |child| is_found |= is_wanted(child));
            is_found
        };
        self.note(is_loop(node) && has_child(is_loop), &NESTED_LOOP);
        self.note(is_conditional(node) && has_child(is_conditional), &NESTED_CONDITIONAL);
        self.note(is_arithmetic(node) && has_child(is_arithmetic), &OPERATOR_CHAIN);
        match node {
            Node::Statement(statement) => {
                let is_statement = |node: Node| matches!(node, Node::Statement(_));
                let has_body = is_loop(node) || is_conditional(node);
                self.note(has_body && !has_child(is_statement), &EMPTY_BRANCH);
                self.note(matches!(statement.kind, StatementKind::Assign { .. }), &ASSIGNMENT);
            }
            Node::Expression(expression) => match &expression.kind {
                ExpressionKind::Negate(_) => self.note(true, &NEGATION),
                ExpressionKind::Convert(Conversion::ToReal, _) => {
                    self.note(true, &CONVERSION_TO_REAL)
                }
                ExpressionKind::Convert(..) => self.note(true, &CONVERSION),
                ExpressionKind::Call(call) => {
                    self.note(true, &CALL);
                    self.note(std::ptr::eq(&program[call.procedure], procedure), &RECURSION);
                }
                _ => {}
            },
            Node::Place(place) => {
                for step in &place.steps {
                    if let Step::Index(index) = step {
                        self.note(true, &INDEXING);
                        self.note(
                            !matches!(index.kind, ExpressionKind::Constant(_)),
                            &COMPUTED_INDEX,
                        );
                    }
                }
            }
        }
    }
}

fn is_loop(node: Node) -> bool {
    matches!(node, Node::Statement(statement) if statement.kind.is_loop())
}

fn is_conditional(node: Node) -> bool {
    matches!(node, Node::Statement(statement) if matches!(statement.kind, StatementKind::If { .. }))
}

fn is_arithmetic(node: Node) -> bool {
    matches!(node, Node::Expression(value) if matches!(value.kind, ExpressionKind::Arithmetic(..)))
}
