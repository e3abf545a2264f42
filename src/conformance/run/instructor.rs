//! The instructor's own implementation of a declared language.

use super::external::settings::pattern;
use super::external::{Implementation, Settings};
use crate::diagnostic::{Locale, Message};
use crate::suite::language::{Authority, SuiteLanguage};

catalog! {
    phrases {
        BAD_REFERENCE:
            "the `reference` of {language} cannot be used: {reason}",
            "não é possível usar o `reference` de {language}: {reason}";
    }
}

/// None unless the language's declaration has a `reference`.
pub(crate) fn reference_of(
    language: &'static SuiteLanguage,
    locale: Locale,
) -> Option<Result<Implementation, Message>> {
    let Authority::Command(command) = &language.authority else { return None };
    let mut settings = Settings::new(command.run.clone(), language, locale);
    settings.home.clone_from(&command.home);
    settings.source_name.clone_from(&command.source_name);
    settings.object.clone_from(&command.object);
    settings.stage = command.stage.unwrap_or(settings.stage);
    settings.covers_earlier_stages = true;
    if settings.source_name.is_none() && !settings.command.contains("{}") {
        settings.command += " {}";
    }
    let unusable = BAD_REFERENCE.with("language", language.title);
    Some(match command.reject_pattern.as_deref().map(pattern).transpose() {
        Ok(pattern) => {
            settings.signals.reject_pattern = pattern;
            Implementation::new(settings).map_err(|reason| unusable.with("reason", reason))
        }
        Err(reason) => Err(unusable.with("reason", reason)),
    })
}
