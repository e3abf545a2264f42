//! Running flex and bison on a folder's `.l` and `.y` files.

use std::fs;
use std::path::Path;

use super::toolchain::Toolchain;
use crate::grade::build::Builder;
use crate::grade::setup_error::SetupError;
use crate::grade::source_hints::file::{SourceFile, has_extension};
use crate::grade::submission::{Submission, shown};

const SCANNER_EXTENSIONS: [&str; 3] = ["l", "lex", "flex"];
const GRAMMAR_EXTENSIONS: [&str; 2] = ["y", "yacc"];
const MAX_SPECIFICATIONS: usize = 8;
/// What `-lfl` would supply.
const DEFAULT_YYWRAP: &str = "\nint yywrap(void) { return 1; }\n";
const DEFAULT_MAIN: &str = "\nint main(void) { while (yylex()) {} return 0; }\n";

catalog! {
    phrases {
        NO_GENERATOR:
            "`{name}` needs {tool}, which was not found; install it, or hand in the C file that it writes",
            "`{name}` precisa do {tool}, que não foi encontrado; instale-o, ou entregue o arquivo C que ele gera";
    }
}

pub(in crate::grade) fn is_specification(path: &Path) -> bool {
    has_extension(path, &SCANNER_EXTENSIONS) || has_extension(path, &GRAMMAR_EXTENSIONS)
}

/// The C files and headers that the tools write, each placed beside its specification. One that
/// was handed in is used if the tool is missing.
pub(in crate::grade) fn generate(
    submission: &Submission,
    toolchain: &Toolchain,
    builder: &Builder,
    scratch: &Path,
) -> Result<Vec<SourceFile>, SetupError> {
    let read = |path: &Path| Some(SourceFile::new(path, submission.contents(path)?));
    let specifications = submission.files.iter().filter(|path| is_specification(path));
    let specifications = specifications.take(MAX_SPECIFICATIONS).filter_map(|path| read(path));
    // A test program may have such an extension too.
    let has_rules = |file: &SourceFile| file.bytes.windows(2).any(|pair| pair == b"%%");
    let specifications: Vec<_> = specifications.filter(has_rules).collect();
    if specifications.is_empty() {
        return Ok(Vec::new());
    }
    let handed_in: Vec<_> =
        submission.with_extension(&["c", "cpp", "h"]).filter_map(read).collect();
    let is_output = |file: &SourceFile| file.mentions("FLEX_SCANNER") || file.mentions("YYBISON");
    let written_by_hand =
        || handed_in.iter().filter(|file| !is_output(file)).chain(&specifications);

    let mut generated = Vec::new();
    for specification in &specifications {
        let is_scanner = specification.has_extension(&SCANNER_EXTENSIONS);
        let (names, marker) = match is_scanner {
            true => (["flex", "win_flex"], "FLEX_SCANNER"),
            false => (["bison", "win_bison"], "YYBISON"),
        };
        let is_beside = |file: &&SourceFile| file.path.parent() == specification.path.parent();
        let earlier = handed_in.iter().filter(is_beside).find(|file| file.mentions(marker));
        let Some(mut command) = toolchain.tool(&names) else {
            let missing =
                NO_GENERATOR.with("name", shown(&specification.path)).with("tool", names[0]);
            earlier.ok_or_else(|| SetupError::not_set_up(missing))?;
            continue;
        };
        let name = specification.path.file_name().unwrap_or_default();
        let stem = specification.path.file_stem().unwrap_or_default().to_string_lossy();
        let usual = if is_scanner { "lex.yy.c".to_owned() } else { format!("{stem}.tab.c") };
        let output = earlier
            .map_or_else(|| specification.path.with_file_name(usual), |file| file.path.clone());
        let (folder, header) = (scratch.join("generated"), format!("{stem}.tab.h"));
        fs::create_dir_all(&folder)?;
        // flex takes a carriage return for a part of the line.
        let text: Vec<_> =
            specification.bytes.iter().copied().filter(|&byte| byte != b'\r').collect();
        fs::write(folder.join(name), text)?;
        command.args((!is_scanner).then(|| format!("--defines={header}")));
        command.args(["-ooutput.c", "--"]).arg(name);
        builder.run(command, &folder)?;

        let mut code = fs::read(folder.join("output.c"))?;
        if is_scanner {
            let is_missing = |name| {
                !written_by_hand()
                    .any(|file| file.defines(name) || file.mentions(&format!("no{name}")))
            };
            let defaults = [("yywrap", DEFAULT_YYWRAP), ("main", DEFAULT_MAIN)];
            code.extend(
                defaults
                    .iter()
                    .filter(|(name, _)| is_missing(name))
                    .flat_map(|(_, text)| text.bytes()),
            );
        } else {
            let tokens = fs::read(folder.join(&header))?;
            let own = [format!("{stem}.h"), format!("{stem}.hpp")];
            let own = own.into_iter().filter(|name| submission.find(name).is_none());
            for alias in [header, "y.tab.h".to_owned()].into_iter().chain(own) {
                generated.push(SourceFile::new(
                    &specification.path.with_file_name(alias),
                    tokens.clone(),
                ));
            }
        }
        generated.push(SourceFile::new(&output, code));
    }
    Ok(generated)
}
