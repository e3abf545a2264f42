//! A document's URI is the client's name for it, and is never parsed.
//!
//! Clients send URIs with a raw `ã`, `[` or space, which `lsp_types` refuses, and expect their own
//! spelling back. Every message is about one document, so a placeholder takes the place of its URI
//! while the message is handled.

use lsp_types::Uri;
use serde_json::Value;

const PLACEHOLDER: &str = "doblock:document";

pub(super) fn placeholder() -> Uri {
    PLACEHOLDER.parse().expect("the placeholder is a valid URI")
}

/// Gives the URI of the document that these parameters are about, and leaves the placeholder.
pub(super) fn take(params: &mut Value) -> Option<String> {
    let uri = params["textDocument"]["uri"].as_str()?.to_owned();
    set(params, PLACEHOLDER);
    Some(uri)
}

/// Makes `uri` every URI in a message.
pub(super) fn set(message: &mut Value, uri: &str) {
    match message {
        Value::Array(items) => items.iter_mut().for_each(|item| set(item, uri)),
        Value::Object(fields) => {
            // A workspace edit has it as a key.
            if let Some(edits) = fields.remove(PLACEHOLDER) {
                fields.insert(uri.to_owned(), edits);
            }
            for (key, value) in fields {
                if key == "uri" { *value = uri.into() } else { set(value, uri) }
            }
        }
        _ => {}
    }
}
