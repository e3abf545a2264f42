//! What the client can do, and what the server offers it in return.

use lsp_types::*;
use serde_json::Value;

use super::Options;
use super::line_index::Unit;
use crate::diagnostic::Locale;

#[derive(Clone, Copy)]
pub(super) struct Client {
    pub locale: Locale,
    pub unit: Unit,
    pub shows_markdown: bool,
    pub nests_symbols: bool,
    pub takes_label_offsets: bool,
    prepares_rename: bool,
}

impl Client {
    /// Picks out only what it needs, so an oddity elsewhere in `initialize` does no harm.
    pub fn new(params: &Value, options: Options) -> Self {
        let offered = |list: &str| {
            let list = params["capabilities"].pointer(list).and_then(Value::as_array);
            list.into_iter().flatten().filter_map(Value::as_str)
        };
        let supports = |feature: &str| {
            params["capabilities"]["textDocument"].pointer(feature) == Some(&Value::Bool(true))
        };
        let own_locale = params["locale"].as_str().map(Locale::from_tag);
        Self {
            locale: options.locale.or(own_locale).unwrap_or(options.system_locale),
            unit: offered("/general/positionEncodings").find_map(Unit::named).unwrap_or_default(),
            shows_markdown: offered("/textDocument/hover/contentFormat")
                .any(|format| format == "markdown"),
            nests_symbols: supports("/documentSymbol/hierarchicalDocumentSymbolSupport"),
            takes_label_offsets: supports(
                "/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            prepares_rename: supports("/rename/prepareSupport"),
        }
    }

    /// The answer to `initialize`.
    pub fn initialize_result(&self) -> InitializeResult {
        let capabilities = ServerCapabilities {
            position_encoding: Some(PositionEncodingKind::new(self.unit.name())),
            text_document_sync: Some(TextDocumentSyncCapability::Options(
                TextDocumentSyncOptions {
                    open_close: Some(true),
                    change: Some(TextDocumentSyncKind::INCREMENTAL),
                    ..Default::default()
                },
            )),
            code_action_provider: Some(true.into()),
            completion_provider: Some(CompletionOptions {
                trigger_characters: Some(vec![".".to_owned()]),
                ..Default::default()
            }),
            declaration_provider: Some(DeclarationCapability::Simple(true)),
            definition_provider: Some(OneOf::Left(true)),
            document_formatting_provider: Some(OneOf::Left(true)),
            document_highlight_provider: Some(OneOf::Left(true)),
            document_symbol_provider: Some(OneOf::Left(true)),
            hover_provider: Some(true.into()),
            references_provider: Some(OneOf::Left(true)),
            rename_provider: Some(match self.prepares_rename {
                true => OneOf::Right(RenameOptions {
                    prepare_provider: Some(true),
                    work_done_progress_options: Default::default(),
                }),
                false => OneOf::Left(true),
            }),
            signature_help_provider: Some(SignatureHelpOptions {
                trigger_characters: Some([" ", ",", "("].map(str::to_owned).into()),
                ..Default::default()
            }),
            ..Default::default()
        };
        let version = Some(env!("CARGO_PKG_VERSION").to_owned());
        let server_info = Some(ServerInfo { name: "doblock".to_owned(), version });
        InitializeResult { capabilities, server_info }
    }
}
