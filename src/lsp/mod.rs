//! The language server: its life cycle, and which module answers each message.
//!
//! A document is analysed whole at every change. That takes milliseconds, so there is one
//! thread, no cache to go stale and nothing to cancel.

mod client;
mod completion;
mod diagnostics;
mod document;
mod formatting;
mod hover;
mod line_index;
mod messages;
mod navigation;
mod notation;
mod outline;
mod rename;
mod signature;
mod structure;
#[cfg(test)]
mod tests;
mod transport;
mod uri;
mod view;

use std::collections::HashMap;
use std::io::{self, BufRead, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notice, Notification as _};
use lsp_types::request::{self, Request as _};
use lsp_types::{LogMessageParams, MessageType, PublishDiagnosticsParams};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use self::client::Client;
use self::document::Document;
use self::messages::*;
use self::transport::Incoming;
use crate::diagnostic::{self, Locale};
use crate::lang::Language;
use crate::stack;

#[derive(Clone, Copy)]
pub(crate) struct Options {
    /// Overrides what the client and the document say.
    pub language: Option<&'static Language>,
    /// Overrides the client's.
    pub locale: Option<Locale>,
    /// For a client that names none.
    pub system_locale: Locale,
}

/// Serves until the client says `exit` or goes away. True if `shutdown` came first.
pub(crate) fn serve(options: Options, input: &mut impl BufRead, output: &mut impl Write) -> bool {
    let client = Client::new(&Value::Null, options);
    let mut server = Server { options, client, state: State::New, documents: HashMap::new() };
    // A broken pipe means that there is nobody left to tell.
    let _ = stack::with_room(|| server.run(input, output));
    server.state == State::ShutDown
}

struct Server {
    options: Options,
    client: Client,
    state: State,
    /// By URI.
    documents: HashMap<String, Document>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    New,
    Serving,
    ShutDown,
}

/// Why a message was not carried out.
struct Failure(ErrorCode, diagnostic::Message);

type Answer<Output> = Result<Output, Failure>;

impl Server {
    fn run(&mut self, input: &mut impl BufRead, output: &mut impl Write) -> io::Result<()> {
        while let Some(incoming) = transport::read(input)? {
            match incoming {
                Incoming::Message(Message::Request(Request { id, method, params })) => {
                    let response = match guarded(|| self.request(&method, params)) {
                        Ok(result) => Response::new_ok(id, result),
                        Err(Failure(code, why)) => {
                            Response::new_err(id, code as i32, why.text(self.client.locale))
                        }
                    };
                    Message::from(response).write(output)?;
                }
                Incoming::Message(Message::Notification(Notification { method, params })) => {
                    if method == notice::Exit::METHOD {
                        break;
                    }
                    let reply = guarded(|| self.notification(&method, params));
                    if let Some(reply) = reply.unwrap_or_else(|failure| Some(self.log(failure))) {
                        Message::from(reply).write(output)?;
                    }
                }
                Incoming::Message(Message::Response(_)) => {}
                Incoming::Malformed { id, code } => {
                    transport::refuse(id, code, MALFORMED.text(self.client.locale), output)?;
                }
            }
        }
        Ok(())
    }

    fn request(&mut self, method: &str, params: Value) -> Answer<Value> {
        match (self.state, method) {
            (State::New, request::Initialize::METHOD) => {
                (self.client, self.state) = (Client::new(&params, self.options), State::Serving);
                Ok(json!(self.client.initialize_result()))
            }
            (State::New, _) => Err(Failure(ErrorCode::ServerNotInitialized, (&TOO_EARLY).into())),
            (State::ShutDown, _) | (_, request::Initialize::METHOD) => {
                Err(Failure(ErrorCode::InvalidRequest, TOO_LATE.with("method", method)))
            }
            (_, request::Shutdown::METHOD) => {
                self.state = State::ShutDown;
                Ok(Value::Null)
            }
            _ => self.query(method, params),
        }
    }

    /// Answers a request about a document.
    fn query(&self, method: &str, params: Value) -> Answer<Value> {
        macro_rules! route {
            ($($request:ident => $handler:path,)*) => {
                match method {
                    $(request::$request::METHOD => {
                        self.answer::<request::$request>(params, $handler)
                    })*
                    _ => Err(Failure(ErrorCode::MethodNotFound, UNKNOWN.with("method", method))),
                }
            };
        }
        route! {
            CodeActionRequest => diagnostics::quick_fixes,
            Completion => completion::complete,
            DocumentHighlightRequest => navigation::highlights,
            DocumentSymbolRequest => outline::outline,
            Formatting => formatting::format,
            GotoDeclaration => navigation::declaration,
            GotoDefinition => navigation::definition,
            HoverRequest => hover::hover,
            PrepareRenameRequest => rename::prepare,
            References => navigation::references,
            Rename => rename::rename,
            SignatureHelpRequest => signature::help,
        }
    }

    fn answer<Kind: request::Request>(
        &self,
        mut params: Value,
        handler: fn(&Document, Kind::Params) -> Answer<Kind::Result>,
    ) -> Answer<Value> {
        let uri = uri::take(&mut params).unwrap_or_default();
        let params = decode(params)?;
        // A request may cross a `didClose`, and that is no error.
        let Some(document) = self.documents.get(&uri) else { return Ok(Value::Null) };
        let mut result = json!(handler(document, params)?);
        uri::set(&mut result, &uri);
        Ok(result)
    }

    fn notification(&mut self, method: &str, mut params: Value) -> Answer<Option<Notification>> {
        let uri = uri::take(&mut params).unwrap_or_default();
        match method {
            _ if self.state != State::Serving => return Ok(None),
            notice::DidOpenTextDocument::METHOD => {
                let item = decode::<lsp_types::DidOpenTextDocumentParams>(params)?.text_document;
                let language = self.options.language.or(Language::named(&item.language_id));
                self.documents
                    .insert(uri.clone(), Document::open(&uri, item, language, self.client));
            }
            notice::DidChangeTextDocument::METHOD => {
                let params: lsp_types::DidChangeTextDocumentParams = decode(params)?;
                let Some(document) = self.documents.get_mut(&uri) else { return Ok(None) };
                document.change(params.text_document.version, params.content_changes);
            }
            notice::DidCloseTextDocument::METHOD => {
                decode::<lsp_types::DidCloseTextDocumentParams>(params)?;
                self.documents.remove(&uri);
            }
            _ => return Ok(None),
        }
        Ok(Some(self.publication(&uri)))
    }

    /// A closed document has no diagnostics.
    fn publication(&self, uri: &str) -> Notification {
        let document = self.documents.get(uri);
        let diagnostics = document.map(diagnostics::all).unwrap_or_default();
        let version = document.map(|document| document.version);
        let mut params =
            json!(PublishDiagnosticsParams { uri: uri::placeholder(), diagnostics, version });
        uri::set(&mut params, uri);
        Notification::new(notice::PublishDiagnostics::METHOD.to_owned(), params)
    }

    /// A notification has no answer, so its failure goes to the client's log.
    fn log(&self, Failure(_, why): Failure) -> Notification {
        let params =
            LogMessageParams { typ: MessageType::ERROR, message: why.text(self.client.locale) };
        Notification::new(notice::LogMessage::METHOD.to_owned(), params)
    }
}

fn decode<Params: DeserializeOwned>(params: Value) -> Answer<Params> {
    serde_json::from_value(params)
        .map_err(|error| Failure(ErrorCode::InvalidParams, BAD_PARAMETERS.with("reason", error)))
}

/// A bug costs one answer, and not the editor's whole connection.
fn guarded<Output>(work: impl FnOnce() -> Answer<Output>) -> Answer<Output> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(Failure(ErrorCode::InternalError, (&INTERNAL_ERROR).into())))
}
