//! The rule behind a code, a clause or a decision, with examples from the suite.

use indexmap::IndexSet;

use super::difference::quoted_lines;
use super::listing;
use super::page::{BOLD, PLAIN, Page};
use crate::conformance::run::reference::Reference;
use crate::conformance::suite::Suite;
use crate::conformance::suite::case::{Case, phase_name};
use crate::conformance::suite::manifest::{Clause, Decision, Manifest, is_within};
use crate::conformance::suite::problem::with_suggestion;
use crate::diagnostic::{Code, Locale, Message, Phrase};
use crate::lang::{self, LANGUAGES, Language};
use crate::machine;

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
        REASON: "Reason: ", "Motivo: ";
        TURNED_DOWN: "Readings turned down:", "Leituras descartadas:";
        EXAMPLE: "Example: {name}", "Exemplo: {name}";
        INPUT: "Input:", "Entrada:";
        OUTPUT: "Output:", "Saída:";
        NO_OUTPUT: "It is accepted, and prints nothing.", "É aceito e não imprime nada.";
        ALSO_IN:
            "Also in {language}: doblock explain --lang {id} {name}",
            "Também em {language}: doblock explain --lang {id} {name}";
        DECISIONS_OF: "{language}: {count} decisions", "{language}: {count} decisões";
        MORE_ON_EACH:
            "`doblock explain [--lang LANGUAGE] ID` gives the reason, the readings turned down and an example.",
            "`doblock explain [--lang LINGUAGEM] ID` dá o motivo, as leituras descartadas e um exemplo.";
    }
}

/// Styled text on `topic`, in the chosen language or else the first that has it.
pub(crate) fn explain(
    topic: &str,
    chosen: Option<&'static Language>,
    locale: Locale,
) -> Result<String, Message> {
    let suite = Suite::built_in();
    let manifest = suite.manifest();
    let code = all_codes().find(|code| code.id.eq_ignore_ascii_case(topic));
    let has_topic = |language: &&Language| match code {
        Some(code) => language.clause_of(code).is_some(),
        None => {
            manifest.decision(language, topic).is_some()
                || manifest.clauses_of(language).any(|clause| is_within(&clause.id, topic))
        }
    };
    let having: Vec<_> = LANGUAGES.iter().copied().filter(has_topic).collect();
    let found =
        having.iter().copied().find(|&language| chosen.is_none_or(|chosen| chosen == language));
    // A code means one thing everywhere, so it is explained whatever language is chosen.
    let language = found.or(code.and(having.first().or(LANGUAGES.first()).copied()));
    let language = language.ok_or_else(|| unknown(topic, chosen, manifest))?;

    let cases = suite.cases.iter().filter(|case| case.language == language).collect();
    let mut writer = Writer { page: Page::default(), manifest, language, cases, locale };
    match code {
        Some(code) => writer.explain_code(code),
        None => writer.explain_id(topic),
    }
    let quoted = shell_words::quote(topic);
    for (index, other) in
        having.iter().filter(|&&other| chosen.is_none() && other != language).enumerate()
    {
        if index == 0 {
            writer.page.gap();
        }
        let also = ALSO_IN.with("language", other.title).with("id", other.id).with("name", &quoted);
        writer.page.line(0, PLAIN, &also.text(locale));
    }
    Ok(writer.page.finish())
}

/// Styled text with each decision's question and answer.
pub(crate) fn list_decisions(languages: &[&Language], locale: Locale) -> String {
    let mut page = Page::default();
    for language in languages {
        let decisions: Vec<_> = Manifest::built_in().decisions_of(language).collect();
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
        }
    }
    page.gap();
    page.paragraph(0, MORE_ON_EACH.text(locale));
    page.finish()
}

fn all_codes() -> impl Iterator<Item = &'static Code> {
    lang::codes().chain(machine::CATALOG.iter().copied())
}

fn unknown(topic: &str, chosen: Option<&Language>, manifest: &Manifest) -> Message {
    let fault = match chosen {
        Some(language) => UNKNOWN_TOPIC_IN.with("language", language.title),
        None => Message::from(&UNKNOWN_TOPIC),
    };
    let clauses = manifest.clauses.iter().map(|clause| (&clause.language, &clause.id));
    let decisions = manifest.decisions.iter().map(|decision| (&decision.language, &decision.id));
    let ids = clauses
        .chain(decisions)
        .filter(|(language, _)| chosen.is_none_or(|chosen| chosen.id == *language));
    with_suggestion(fault.with("name", topic), topic, ids.map(|(_, id)| id.as_str()))
}

struct Writer<'suite> {
    page: Page,
    manifest: &'suite Manifest,
    language: &'static Language,
    /// Those of the language.
    cases: Vec<&'suite Case>,
    locale: Locale,
}

impl<'suite> Writer<'suite> {
    fn explain_code(&mut self, code: &'static Code) {
        let (manifest, language, locale) = (self.manifest, self.language, self.locale);
        self.page.heading(&format!("{}: {}", code.id, without_holes(code.phrase.text(locale))));
        let Some(usual) = language.clause_of(code).filter(|_| code.is_about_the_program()) else {
            let is_of_machine = machine::CATALOG.contains(&code);
            return self.page.paragraph(
                2,
                if is_of_machine { &ABOUT_STACK_CODE } else { &ABOUT_SURROUNDINGS }.text(locale),
            );
        };
        self.page.paragraph(2, &FOUND_AT.with("stage", phase_name(code.phase())).text(locale));

        let cases = self.cases_where(|case| {
            case.header.expected.findings().iter().any(|finding| finding.code == code.id)
        });
        // One code may cite a closer clause than its usual one, by where it is raised.
        let raised = cases.iter().flat_map(|case| language.analyse(&case.source).diagnostics);
        let cited = raised.filter(|found| found.code == code).filter_map(|found| found.clause);
        let clauses: IndexSet<_> = std::iter::once(usual).chain(cited).collect();
        clauses
            .iter()
            .filter_map(|id| manifest.clause(language, id))
            .for_each(|clause| self.clause(clause));

        let example = cases.iter().min_by_key(|case| {
            (!case.tests(usual), case.header.expected.findings().len(), case.complexity())
        });
        let bears_on_it = |decision: &&Decision| {
            let is_cited = decision.clauses.iter().any(|id| clauses.contains(id.as_str()));
            let mut relevant = cases.iter().filter(|case| {
                is_cited || example.is_some_and(|example| example.name() == case.name())
            });
            relevant.any(|case| case.rests_on(&decision.id))
        };
        manifest
            .decisions_of(language)
            .filter(bears_on_it)
            .for_each(|decision| self.decision(decision));
        example.into_iter().for_each(|case| self.example(case));
    }

    /// One id may be a clause, a decision and the start of other clauses' ids.
    fn explain_id(&mut self, id: &str) {
        let (manifest, language, locale) = (self.manifest, self.language, self.locale);
        if let Some(clause) = manifest.clause(language, id) {
            self.clause(clause);
            let decisions = manifest
                .decisions_of(language)
                .filter(|decision| decision.clauses.contains(&clause.id));
            decisions.for_each(|decision| self.decision(decision));
            self.examples(|case| case.tests(id), |case| case.header.clauses[0] == id);
        }
        if let Some(decision) = manifest.decision(language, id) {
            self.decision(decision);
            decision
                .clauses
                .iter()
                .filter_map(|id| manifest.clause(language, id))
                .for_each(|clause| self.clause(clause));
            self.examples(
                |case| case.rests_on(id),
                |case| decision.clauses.contains(&case.header.clauses[0]),
            );
        }
        let under: Vec<_> = manifest
            .clauses_of(language)
            .filter(|clause| clause.id != id && is_within(&clause.id, id))
            .collect();
        if !under.is_empty() {
            self.page.heading(
                &CLAUSES_UNDER.with("language", language.title).with("id", id).text(locale),
            );
        }
        for clause in under {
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
        self.labelled(&REASON, decision.reason(locale));
        if !decision.rejected(locale).is_empty() {
            self.page.line(2, PLAIN, TURNED_DOWN.text(locale));
        }
        decision.rejected(locale).iter().for_each(|reading| self.page.item(4, "- ", reading));
    }

    /// The simplest case on each side of a rule, preferring those mainly about it.
    fn examples(
        &mut self,
        is_relevant: impl Fn(&Case) -> bool,
        is_central: impl Fn(&Case) -> bool,
    ) {
        let (valid, faulty): (Vec<_>, Vec<_>) = self
            .cases_where(is_relevant)
            .into_iter()
            .partition(|case| case.header.expected.error.is_none());
        for side in [valid, faulty] {
            let is_silent = |case: &Case| case.header.expected.output.is_empty();
            let simplest = side.into_iter().min_by_key(|case| {
                (!is_central(case), case.complexity().0, is_silent(case), case.complexity())
            });
            simplest.into_iter().for_each(|case| self.example(case));
        }
    }

    fn example(&mut self, case: &Case) {
        let (header, locale) = (&case.header, self.locale);
        self.page.heading(&EXAMPLE.with("name", case.name()).text(locale));
        self.page.paragraph(2, &header.shows);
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
        } else if !header.expected.findings().is_empty() {
            self.page.lines(2, Reference::new(locale).diagnostics(case).lines());
        }
    }

    fn labelled(&mut self, label: &Phrase, prose: &str) {
        self.page.item(2, label.text(self.locale), prose);
    }

    fn cases_where(&self, condition: impl Fn(&Case) -> bool) -> Vec<&'suite Case> {
        self.cases.iter().copied().filter(|case| condition(case)).collect()
    }
}

/// A message with an ellipsis for each value that a real one would have.
fn without_holes(message: &str) -> String {
    let hole = regex::Regex::new(r"\{[a-z_]+\}").expect("the pattern is valid");
    hole.replace_all(message, "…").into_owned()
}
