//! How much each stage counts in the overall grade.

use std::collections::BTreeMap;

use serde::de::Error;
use serde::{Deserialize, Deserializer};

use crate::conformance::run::trial::STAGES;
use crate::diagnostic::Phase;

/// In the order of [`STAGES`]. None is negative, and at least one is positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Weights([f64; STAGES.len()]);

impl Default for Weights {
    fn default() -> Self {
        Self([1.0; STAGES.len()])
    }
}

impl Weights {
    pub fn of(self, stage: Phase) -> f64 {
        STAGES
            .iter()
            .zip(self.0)
            .find(|(each, _)| **each == stage)
            .map_or(0.0, |(_, weight)| weight)
    }

    /// The weighted mean. Where no stage with a grade has any weight, it is the plain mean.
    pub fn mean(self, grades: &[(Phase, f64)]) -> Option<f64> {
        let total: f64 = grades.iter().map(|&(stage, _)| self.of(stage)).sum();
        match grades {
            [] => None,
            _ if total == 0.0 => Self::default().mean(grades),
            _ => Some(
                grades.iter().map(|&(stage, grade)| self.of(stage) * grade).sum::<f64>() / total,
            ),
        }
    }
}

/// A table by stage, in which a stage that is left out has no weight, or a list of all four.
impl<'text> Deserialize<'text> for Weights {
    fn deserialize<Format: Deserializer<'text>>(format: Format) -> Result<Self, Format::Error> {
        let weights = match toml::Value::deserialize(format)? {
            list @ toml::Value::Array(_) => {
                list.try_into().ok().and_then(|list: Vec<f64>| list.try_into().ok())
            }
            table => table.try_into().ok().map(|table: BTreeMap<Phase, f64>| {
                STAGES.map(|stage| table.get(&stage).copied().unwrap_or(0.0))
            }),
        };
        let is_sound = |weights: &[f64; STAGES.len()]| {
            weights.iter().all(|&weight| weight >= 0.0) && weights.iter().sum::<f64>().is_normal()
        };
        weights.filter(is_sound).map(Self).ok_or_else(|| {
            Error::custom(
                "expected { lex = 1, parse = 2, check = 1, run = 0 }, with some weight above 0",
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Option<Weights> {
        text.parse::<toml::Value>().unwrap().try_into().ok()
    }

    #[test]
    fn the_mean_is_weighted_by_stage() {
        let grades: Vec<_> = STAGES.into_iter().zip([1.0, 0.5, 0.25, 0.0]).collect();
        assert_eq!(Weights::default().mean(&grades), Some(0.4375));
        assert_eq!(read("{ lex = 1, parse = 3.0 }").unwrap().mean(&grades), Some(0.625));
        assert_eq!(read("[0, 0, 1, 1]").unwrap().mean(&grades), Some(0.125));
        assert_eq!(read("[0, 0, 1, 1]").unwrap().mean(&grades[1..2]), Some(0.5));
        assert_eq!(Weights::default().mean(&[]), None);
    }

    #[test]
    fn weights_that_mean_nothing_are_refused() {
        for text in [
            "[0, 0, 0, 0]",
            "[1, 2]",
            "[1, 1, 1, 1, 1]",
            "{ lexer = 1 }",
            "{ lex = -1, run = 2 }",
            "{ lex = nan }",
            "{ lex = inf }",
            "3",
        ] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
