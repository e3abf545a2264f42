//! Reading the process's arguments.

/// Expands wildcards first, which the shells of Windows leave to the program.
pub(super) fn parse<CommandLine: clap::Parser>() -> CommandLine {
    CommandLine::parse_from(wild::args_os())
}
