//! The report for a CI server: for each language, a suite of required cases and one of decided.

use quick_junit::{NonSuccessKind, Property, TestCase, TestCaseStatus, TestSuite};

use super::difference::differences;
use super::{Report, text};
use crate::conformance::report::page::{Page, without_styles};
use crate::conformance::run::trial::Tried;
use crate::diagnostic::printable_lines;

pub(super) fn render(report: &Report) -> String {
    let mut document = quick_junit::Report::new(xml_text(&report.subtitle()));
    for table in &report.tables {
        for (standing, is_required) in [("required", true), ("decided", false)] {
            let mut suite = TestSuite::new(format!("{}.{standing}", table.language.id));
            let belongs = |tried: &&Tried| {
                tried.case.language == table.language && tried.case.is_required() == is_required
            };
            suite.add_test_cases(
                report.cases.iter().filter(belongs).map(|tried| case(report, tried)),
            );
            if is_required {
                suite.add_properties(grade(report));
            }
            document.add_test_suites((suite.tests > 0).then_some(suite));
        }
    }
    if !report.problems.is_empty() {
        let mut suite = TestSuite::new("problems");
        suite.add_test_cases(report.problems.iter().map(|problem| {
            TestCase::new(xml_text(problem), TestCaseStatus::non_success(NonSuccessKind::Error))
        }));
        document.add_test_suite(suite);
    }
    document.to_string().expect("text can be written to memory")
}

/// Those of the whole run.
fn grade(report: &Report) -> Vec<Property> {
    let marks = report.marks;
    let grade = marks.grade().map(|grade| ("grade", grade.to_string()));
    let tallies = [("valid", marks.valid.to_string()), ("invalid", marks.invalid.to_string())];
    let tokens = (marks.tokens().cases > 0).then(|| ("tokens", marks.tokens().to_string()));
    let premises = report.premises().into_iter().map(|line| ("assumed", line));
    let properties = grade.into_iter().chain(tallies).chain(tokens).chain(premises);
    properties.map(|(name, value)| Property::new(name, xml_text(&value))).collect()
}

fn case(report: &Report, tried: &Tried) -> TestCase {
    let (case, header) = (tried.case, &tried.case.header);
    let mut status = TestCaseStatus::success();
    if let Some(difference) = differences(tried, report.locale).first() {
        let mut page = Page::default();
        text::failure(&mut page, report, tried, &[]);
        status = TestCaseStatus::non_success(NonSuccessKind::Failure);
        status.set_message(xml_text(&difference.headline));
        status.set_description(xml_text(&without_styles(&page.finish())));
    }
    let mut test = TestCase::new(xml_text(case.name()), status);
    test.set_classname(xml_text(&format!("{}.{}", case.language.id, header.clauses[0])));
    let clauses = header.clauses.iter().map(|id| ("clause", id.as_str()));
    let decisions = header.decisions.iter().map(|id| ("decision", id.as_str()));
    let change = report.changes.as_ref().and_then(|changes| {
        let lists = [("fixed", &changes.fixed), ("broke", &changes.broke)];
        lists
            .into_iter()
            .find(|(_, names)| names.iter().any(|name| name == case.name()))
            .map(|(change, _)| ("baseline", change))
    });
    let properties = clauses.chain(decisions).chain(change);
    test.add_properties(properties.map(|(name, value)| Property::new(name, xml_text(value))));
    test
}

/// Only characters that XML allows. quick-junit would drop a tab.
fn xml_text(text: &str) -> String {
    printable_lines(text).replace('\t', "    ").replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
