//! What all subcommands share: the global options, and how messages reach the user.

use std::ffi::OsStr;
use std::io::Write;
use std::path::Path;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Command};

use super::windows_console::standard_output;
use crate::ast::Program;
use crate::diagnostic::{Diagnostic, Locale, MAX_SHOWN, Message, catalog};
use crate::lang::{Analysis, Extras, LANGUAGES, Language};
use crate::preflight::Task;
use crate::runtime::Trap;
use crate::source::Source;

catalog! {
    phrases {
        NOT_BUILT_IN:
            "unknown language `{name}`; `--lang` takes {known}",
            "linguagem desconhecida: `{name}`; `--lang` aceita {known}";
        MORE_MAY_FOLLOW:
            "stopped at the limit of {limit} errors; there may be more",
            "parou no limite de {limit} erros; pode haver outros";
    }
}

/// The exit codes other than success. Whatever there was to say has been said by now.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    /// The program is rejected, or a report or `--check` found failures.
    Failed = 1,
    /// Bad usage, or a file that cannot be opened or written.
    Usage = 2,
    RunTimeError = 3,
}

#[derive(Default, clap::Args)]
#[command(next_help_heading = "Global options")]
pub(super) struct Options {
    /// The language [default: by the file's extension, then its first tokens, then doblock]
    #[arg(long, global = true, value_name = "LANGUAGE", value_parser = LanguageParser)]
    lang: Option<String>,
    /// The language of messages [default: the system's]
    #[arg(long, global = true, value_parser = locale_parser())]
    locale: Option<Locale>,
    /// How errors and warnings are written to standard error
    #[arg(long, global = true, value_enum, value_name = "FORMAT", default_value_t)]
    message_format: MessageFormat,
    /// Reject a program that has warnings
    #[arg(long, global = true)]
    deny_warnings: bool,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum MessageFormat {
    #[default]
    #[value(alias = "human")]
    Text,
    Json,
}

/// Offers the built-in languages, and takes any id, since a suite may declare more.
#[derive(Clone)]
struct LanguageParser;

impl TypedValueParser for LanguageParser {
    type Value = String;

    fn parse_ref(&self, _: &Command, _: Option<&Arg>, id: &OsStr) -> Result<String, clap::Error> {
        Ok(id.to_string_lossy().into_owned())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(LANGUAGES.iter().map(|each| PossibleValue::new(each.id).help(each.title))))
    }
}

pub(super) fn system_locale() -> Locale {
    sys_locale::get_locale().map(|tag| Locale::from_tag(&tag)).unwrap_or_default()
}

fn locale_parser() -> impl TypedValueParser<Value = Locale> {
    let portuguese = PossibleValue::new("pt").aliases(["pt-BR", "pt_BR"]);
    PossibleValuesParser::new([PossibleValue::new("en"), portuguese])
        .map(|tag| Locale::from_tag(&tag))
}

pub(super) struct Session {
    /// As given by `--lang`, and the built-in language of that id.
    pub language_id: Option<String>,
    pub language: Option<&'static Language>,
    pub locale: Locale,
    message_format: MessageFormat,
    deny_warnings: bool,
}

/// A file whose program has been accepted.
pub(super) struct Compiled {
    pub source: Source,
    pub language: &'static Language,
    pub analysis: Analysis,
}

impl Compiled {
    pub fn program(&self) -> &Program {
        &self.analysis.tree
    }
}

impl Session {
    pub fn new(Options { lang, locale, message_format, deny_warnings }: Options) -> Self {
        Self {
            language: lang.as_deref().and_then(Language::named),
            language_id: lang,
            locale: locale.unwrap_or_else(system_locale),
            message_format,
            deny_warnings,
        }
    }

    /// For a subcommand that reads no suite.
    pub fn require_built_in_language(&self) -> Result<(), Exit> {
        let Some(id) = self.language_id.as_ref().filter(|_| self.language.is_none()) else {
            return Ok(());
        };
        let known: Vec<_> = LANGUAGES.iter().map(|language| language.id).collect();
        Err(self.usage_error(NOT_BUILT_IN.with("name", id).with("known", known.join(", "))))
    }

    pub fn language_of(&self, source: &Source) -> &'static Language {
        self.language.unwrap_or_else(|| Language::detect(source))
    }

    /// Reads and checks a file, and shows its errors or warnings.
    pub fn compile(&self, path: &Path, task: Task) -> Result<Compiled, Exit> {
        let source = self.read_for(path, task)?;
        let language = self.language_of(&source);
        let analysis = language.analyse_with(&source, Extras::FIXES);
        self.judge(&source, &analysis.diagnostics)?;
        Ok(Compiled { source, language, analysis })
    }

    /// Shows diagnostics, and fails if they reject the file.
    pub fn judge(&self, source: &Source, diagnostics: &[Diagnostic]) -> Result<(), Exit> {
        diagnostics.iter().for_each(|diagnostic| self.report(source, diagnostic));
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        if errors >= MAX_SHOWN && self.message_format == MessageFormat::Text {
            self.say(&MORE_MAY_FOLLOW.with("limit", MAX_SHOWN).text(self.locale));
        }
        if diagnostics.iter().any(|diagnostic| diagnostic.code == &catalog::OUT_OF_MEMORY) {
            return Err(Exit::RunTimeError);
        }
        let is_rejected = errors > 0 || (self.deny_warnings && !diagnostics.is_empty());
        if is_rejected { Err(Exit::Failed) } else { Ok(()) }
    }

    pub fn report(&self, source: &Source, diagnostic: &Diagnostic) {
        self.say(&match self.message_format {
            MessageFormat::Json => diagnostic.to_json_line(source, self.locale),
            MessageFormat::Text if diagnostic.span.is_none() => {
                diagnostic.render(source, self.locale, true)
            }
            MessageFormat::Text => diagnostic.render(source, self.locale, true) + "\n",
        });
    }

    /// Says that the work on `name` needs more memory than there is.
    pub fn out_of_memory(&self, name: &str) -> Exit {
        self.report(&Source::blank(name), &Trap::OutOfMemory.to_diagnostic(None));
        Exit::RunTimeError
    }

    /// Shows a one-line error about how the tool was used.
    pub fn usage_error(&self, message: impl Into<Message>) -> Exit {
        self.say(&error_line(&message.into().text(self.locale), self.locale));
        Exit::Usage
    }

    /// Writes a line to standard error. Colours are dropped unless it is a terminal.
    pub fn say(&self, line: &str) {
        // If standard error has failed there is nowhere left to say so.
        let _ = writeln!(anstream::stderr(), "{line}");
    }

    /// Writes a result to standard output, with colours as for [`Self::say`].
    pub fn print_styled(&self, text: &str) -> Result<(), Exit> {
        self.printed(write_and_flush(anstream::stdout(), text.as_bytes()))
    }

    /// Writes a result to standard output, byte for byte.
    pub fn print(&self, bytes: impl AsRef<[u8]>) -> Result<(), Exit> {
        self.printed(write_and_flush(standard_output(), bytes.as_ref()))
    }

    /// A reader that has gone away is no error. A full disk is.
    fn printed(&self, written: std::io::Result<()>) -> Result<(), Exit> {
        match written.map_err(|error| Trap::from_output_error(&error)) {
            Ok(()) | Err(Trap::OutputClosed) => Ok(()),
            Err(trap) => {
                self.report(&Source::blank("<stdout>"), &trap.to_diagnostic(None));
                Err(Exit::Usage)
            }
        }
    }
}

/// `text`, which is already printable, after a red "error".
pub(super) fn error_line(text: &str, locale: Locale) -> String {
    let style = anstyle::AnsiColor::BrightRed.on_default().bold();
    format!("{style}{}{style:#}: {text}", catalog::ERROR.text(locale))
}

fn write_and_flush(mut sink: impl Write, bytes: &[u8]) -> std::io::Result<()> {
    sink.write_all(bytes).and_then(|()| sink.flush())
}
