//! The causes at stage `lex`, where failed token checks stand beside failed cases.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::search::Search;
use super::{Cause, Example, Symptom, causes};
use crate::conformance::run::external::Settings;
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::trial::{KEYWORDS_WEIGHT, Mismatch, Tried};
use crate::conformance::tokens::Lexer;
use crate::diagnostic::{Locale, Phase};
use crate::suite::case::Case;
use crate::suite::manifest::TokenTopic;

/// How many more lexemes a title names.
const MAX_NAMED: usize = 6;

catalog! {
    phrases {
        LIKE_OTHERS: "{title}; the same goes for {others}", "{title}; o mesmo vale para {others}";
    }
}

/// As [`super::find`], for what [`Lexer::judge`] gives. A failed check is placed by its weight.
pub(crate) fn find_at_lex(
    lexer: &Lexer,
    settings: &Settings,
    judged: &[Tried],
    shown: usize,
) -> Vec<Cause> {
    let settings = Settings { stage: Phase::Lex, ..settings.clone() };
    let cases = &judged[..judged.partition_point(|tried| tried.topic.is_none())];
    let try_program = |case: &Case| lexer.trial(case);
    let mut found = causes(Search::run(&settings, &try_program, cases, shown), settings.locale);

    let weights = weights(judged, &settings);
    let cost = |cause: &Cause| -> f64 {
        cause.cases.iter().filter_map(|name| weights.get(name.as_str())).sum()
    };
    let mut costs: Vec<_> = found.iter().map(cost).collect();
    for cause in of_token_checks(judged, settings.locale) {
        let own = cost(&cause);
        let place = costs.iter().position(|&other| other < own).unwrap_or(costs.len());
        costs.insert(place, own);
        found.insert(place, cause);
    }
    found
}

/// What each case or check is worth beside the others, by its name.
fn weights<'suite>(judged: &[Tried<'suite>], settings: &Settings) -> HashMap<&'suite str, f64> {
    let mut kinds = HashMap::<_, Vec<_>>::new();
    for tried in
        judged.iter().filter(|tried| !tried.trials.is_empty() && settings.counts(tried.case))
    {
        let parts = match tried.topic {
            Some(TokenTopic::Keywords) => KEYWORDS_WEIGHT,
            Some(_) => 1,
            None => KEYWORDS_WEIGHT + 1,
        };
        kinds
            .entry((parts, tried.case.header.expected.is_rejection()))
            .or_default()
            .push(tried.case.name());
    }
    let shared = |((parts, _), names): ((usize, bool), Vec<&'suite str>)| {
        let each = parts as f64 / names.len() as f64;
        names.into_iter().map(move |name| (name, each))
    };
    kinds.into_iter().flat_map(shared).collect()
}

/// One for each way in which checks fail.
pub(crate) fn of_token_checks(judged: &[Tried], locale: Locale) -> Vec<Cause> {
    let mut groups = IndexMap::<_, Vec<_>>::new();
    for tried in judged {
        if let Some(mismatch) = tried.trials.first().and_then(|trial| trial.mismatch.as_deref()) {
            let way = (
                mismatch.failure.english,
                tried.trials[0].outcome.ending,
                &tried.case.header.clauses[0],
            );
            groups.entry(way).or_default().push((tried, mismatch));
        }
    }
    groups.values().map(|group| cause(group, locale)).collect()
}

fn cause(group: &[(&Tried, &Mismatch)], locale: Locale) -> Cause {
    let (first, Mismatch { title, .. }) = group[0];
    let lexemes: Vec<_> = group.iter().map(|(_, each)| format!("`{}`", each.lexeme)).collect();
    let mut others = lexemes[1..].to_vec();
    if others.len() > MAX_NAMED {
        others.splice(MAX_NAMED.., ["…".to_owned()]);
    }
    let title = match others.is_empty() {
        true => title.clone(),
        false => LIKE_OTHERS.with("title", title.clone()).with("others", others.join(", ")),
    };
    Cause {
        title: title.text(locale),
        symptom: Symptom::Misrun(Ending::Accepted),
        construct: Some(lexemes.join(", ")),
        message: String::new(),
        clause: Some(first.case.header.clauses[0].clone()),
        cases: group.iter().map(|(tried, _)| tried.case.name().to_owned()).collect(),
        wins_back: group.len(),
        shared: 0,
        first_failure_in: group.len(),
        step: None,
        code: None,
        example: Example { case: first.case.clone(), trial: first.trials[0].clone() },
        is_confirmed: true,
    }
}
