//! The `doblock` command.

fn main() -> std::process::ExitCode {
    doblock::cli::main()
}
