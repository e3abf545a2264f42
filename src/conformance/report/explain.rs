//! The rule behind a code, a clause or a decision, with examples from the suite.

use super::difference::quoted_lines;
use super::listing;
use super::page::{BOLD, PLAIN, Page};
use crate::conformance::run::reference::Reference;
use crate::diagnostic::{Code, Locale, Message, Phrase};
use crate::explanation::{Explanation, Section, outline};
use crate::machine;
use crate::suite::Suite;
use crate::suite::case::Case;
use crate::suite::expectation::phase_name;
use crate::suite::language::SuiteLanguage;
use crate::suite::manifest::{Clause, Decision, Manifest};
use crate::suite::problem::with_suggestion;

catalog! {
    phrases {
        UNKNOWN_TOPIC:
            "`{name}` is not a code, a clause or a decision",
            "`{name}` não é um código, uma cláusula nem uma decisão";
        UNKNOWN_TOPIC_IN:
            "`{name}` is not a code, a clause or a decision of {language}",
            "`{name}` não é um código, uma cláusula nem uma decisão de {language}";
        CLAUSE: "{language}, clause {id}: {title}", "{language}, cláusula {id}: {title}";
        DECISION: "{language}, decision {id}", "{language}, decisão {id}";
        CLAUSES_UNDER: "{language}, the clauses under {id}", "{language}, as cláusulas sob {id}";
        FOUND_AT: "It is found at stage `{stage}`.", "É detectado na etapa `{stage}`.";
        ABOUT_SURROUNDINGS:
            "The cause is the file or the surroundings of the run, so no clause is broken.",
            "A causa é o arquivo ou o ambiente da execução, então nenhuma cláusula é violada.";
        ABOUT_STACK_CODE:
            "This is about stack code, not a source program. `doblock exec --trace` shows each instruction with the stack, and `doblock compile` gives code to compare with.",
            "Isto diz respeito ao código de pilha, não a um programa-fonte. `doblock exec --trace` mostra cada instrução com a pilha, e `doblock compile` gera código para comparar.";
        UNTESTABLE: "No case can test it: ", "Nenhum caso pode testá-la: ";
        QUESTION: "Question: ", "Pergunta: ";
        ANSWER: "Answer: ", "Resposta: ";
        ASSUMED: "Every case assumes: ", "Todos os casos pressupõem: ";
        REASON: "Reason: ", "Motivo: ";
        TURNED_DOWN: "Interpretations turned down:", "Interpretações descartadas:";
        EXAMPLE: "Example: {name}", "Exemplo: {name}";
        INPUT: "Input:", "Entrada:";
        OUTPUT: "Output:", "Saída:";
        NO_OUTPUT: "It is accepted, and prints nothing.", "É aceito e não imprime nada.";
        HAS_ERROR: "It has an error, which is found at stage `{stage}`.", "Tem um erro, que é detectado na etapa `{stage}`.";
        ALSO_IN:
            "Also in {language}: doblock explain --lang {id} {name}",
            "Também em {language}: doblock explain --lang {id} {name}";
        DECISIONS_OF: "Decisions of {language}: {count}", "Decisões de {language}: {count}";
        MORE_ON_EACH:
            "`doblock explain [--lang LANGUAGE] ID` gives the reason, the interpretations turned down and an example.",
            "`doblock explain [--lang LINGUAGEM] ID` dá o motivo, as interpretações descartadas e um exemplo.";
    }
}

/// Styled text on `topic`, in the chosen language or else the first that has it.
pub(crate) fn explain(
    topic: &str,
    suite: &Suite,
    chosen: Option<&'static SuiteLanguage>,
    locale: Locale,
) -> Result<String, Message> {
    let Explanation { language, also_in, sections } = Explanation::of(topic, chosen, suite)
        .ok_or_else(|| unknown(topic, chosen, suite.manifest()))?;
    let mut writer = Writer { page: Page::default(), language, locale };
    for section in sections {
        match section {
            Section::Code(code) => writer.code(code),
            Section::Clause(clause) => writer.clause(clause),
            Section::Decision(decision) => writer.decision(decision),
            Section::Example(case) => writer.example(case),
            Section::ClausesUnder(clauses) => writer.clauses_under(topic, &clauses),
        }
    }
    // Double quotes suit every shell.
    let quoted = if topic.contains('#') { format!("\"{topic}\"") } else { topic.to_owned() };
    for (index, other) in also_in.iter().filter(|_| chosen.is_none()).enumerate() {
        if index == 0 {
            writer.page.gap();
        }
        let also = ALSO_IN.with("language", other.title).with("id", other.id).with("name", &quoted);
        writer.page.line(0, PLAIN, &also.text(locale));
    }
    Ok(writer.page.finish())
}

/// Styled text with each decision's question and answer.
pub(crate) fn list_decisions(
    manifest: &Manifest,
    languages: &[&SuiteLanguage],
    locale: Locale,
) -> String {
    let mut page = Page::default();
    for language in languages {
        let decisions: Vec<_> = manifest.decisions_of(language).collect();
        page.heading(
            &DECISIONS_OF
                .with("language", language.title)
                .with("count", decisions.len())
                .text(locale),
        );
        for decision in decisions {
            page.gap();
            page.pieces(&[
                (BOLD, decision.id.clone()),
                (PLAIN, format!(" ({})", decision.clauses.join(", "))),
            ]);
            page.paragraph(2, decision.question(locale));
            page.paragraph(2, decision.answer(locale));
            page.item(2, ASSUMED.text(locale), decision.assumed(locale).unwrap_or_default());
        }
    }
    page.gap();
    page.paragraph(0, MORE_ON_EACH.text(locale));
    page.finish()
}

fn unknown(topic: &str, chosen: Option<&SuiteLanguage>, manifest: &Manifest) -> Message {
    let problem = match chosen {
        Some(language) => UNKNOWN_TOPIC_IN.with("language", language.title),
        None => Message::from(&UNKNOWN_TOPIC),
    };
    let clauses = manifest.clauses.iter().map(|clause| (&clause.language, &clause.id));
    let decisions = manifest.decisions.iter().map(|decision| (&decision.language, &decision.id));
    let ids = clauses
        .chain(decisions)
        .filter(|(language, _)| chosen.is_none_or(|chosen| chosen.id == *language));
    with_suggestion(problem.with("name", topic), topic, ids.map(|(_, id)| id.as_str()))
}

struct Writer {
    page: Page,
    language: &'static SuiteLanguage,
    locale: Locale,
}

impl Writer {
    fn code(&mut self, code: &'static Code) {
        self.page.heading(&format!("{}: {}", code.id, outline(code, self.locale)));
        let clause = self.language.front_end().and_then(|front_end| front_end.clause_of(code));
        let about = if clause.is_some() && code.is_about_the_program() {
            FOUND_AT.with("stage", phase_name(code.phase()))
        } else if machine::CATALOG.contains(&code) {
            Message::from(&ABOUT_STACK_CODE)
        } else {
            Message::from(&ABOUT_SURROUNDINGS)
        };
        self.page.paragraph(2, &about.text(self.locale));
    }

    fn clauses_under(&mut self, id: &str, clauses: &[&Clause]) {
        let locale = self.locale;
        let heading = CLAUSES_UNDER.with("language", self.language.title).with("id", id);
        self.page.heading(&heading.text(locale));
        for clause in clauses {
            self.page.gap();
            self.page.pieces(&[
                (BOLD, clause.id.clone()),
                (PLAIN, format!(" {}", clause.title(locale))),
            ]);
            self.page.paragraph(2, clause.rule(locale));
        }
    }

    fn clause(&mut self, clause: &Clause) {
        let heading = CLAUSE
            .with("language", self.language.title)
            .with("id", &clause.id)
            .with("title", clause.title(self.locale));
        self.page.heading(&heading.text(self.locale));
        self.page.paragraph(2, clause.rule(self.locale));
        self.labelled(&UNTESTABLE, clause.untestable(self.locale).unwrap_or_default());
    }

    fn decision(&mut self, decision: &Decision) {
        let locale = self.locale;
        self.page.heading(
            &DECISION.with("language", self.language.title).with("id", &decision.id).text(locale),
        );
        self.labelled(&QUESTION, decision.question(locale));
        self.labelled(&ANSWER, decision.answer(locale));
        self.labelled(&ASSUMED, decision.assumed(locale).unwrap_or_default());
        self.labelled(&REASON, decision.reason(locale));
        if !decision.rejected(locale).is_empty() {
            self.page.line(2, PLAIN, TURNED_DOWN.text(locale));
        }
        decision.rejected(locale).iter().for_each(|reading| self.page.item(4, "- ", reading));
    }

    fn example(&mut self, case: &Case) {
        let (header, locale) = (&case.header, self.locale);
        self.page.heading(&EXAMPLE.with("name", case.name()).text(locale));
        self.page.paragraph(2, case.shows(locale));
        self.page.gap();
        self.page.lines(2, listing(case.program(), 1));
        self.page.gap();
        for (label, bytes) in [(&INPUT, &header.input), (&OUTPUT, &header.expected.output)] {
            if !bytes.is_empty() {
                self.page.line(2, PLAIN, label.text(locale));
                self.page.lines(4, quoted_lines(bytes));
            }
        }
        if header.expected == Default::default() {
            self.page.line(2, PLAIN, NO_OUTPUT.text(locale));
        } else if case.language.front_end().is_some() && !header.expected.findings().is_empty() {
            self.page.lines(2, Reference::new(locale).diagnostics(case).lines());
        } else if let Some(error) = &header.expected.error {
            let found = HAS_ERROR.with("stage", phase_name(error.phase));
            self.page.line(2, PLAIN, &found.text(locale));
        }
    }

    fn labelled(&mut self, label: &Phrase, prose: &str) {
        self.page.item(2, label.text(self.locale), prose);
    }
}
