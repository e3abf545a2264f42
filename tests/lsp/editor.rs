//! A small client.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

pub const URI: &str = "file:///course/my%20work.txt";
const METHODS: &str = "completion hover definition references rename signatureHelp documentSymbol codeAction formatting";

pub struct Editor {
    server: Child,
    answers: BufReader<ChildStdout>,
    last_id: i32,
}

impl Editor {
    /// Starts a server, and says nothing to it.
    pub fn spawn(arguments: &[&str]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_doblock"));
        let command =
            command.arg("lsp").args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        Self { answers: BufReader::new(server.stdout.take().unwrap()), server, last_id: 0 }
    }

    pub fn start() -> Self {
        let capabilities = json!({ "textDocument": {
            "hover": { "contentFormat": ["markdown"] },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        }});
        let mut editor = Self::spawn(&["--stdio"]);
        editor.request("initialize", json!({ "locale": "en", "capabilities": capabilities }));
        editor.notify("initialized", json!({}));
        editor
    }

    /// Gives the diagnostics.
    pub fn open(&mut self, uri: &str, language: &str, text: &str) -> Value {
        let document = json!({ "uri": uri, "languageId": language, "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self.receive()["params"]["diagnostics"].take()
    }

    /// Gives the diagnostics.
    pub fn change(&mut self, changes: Value) -> Value {
        let document = json!({ "uri": URI, "version": 2 });
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
        self.receive()["params"]["diagnostics"].take()
    }

    /// Opens a Do::Block text, and asks about the place that a `^` marks in it.
    pub fn ask(&mut self, method: &str, marked: &str, params: Value) -> Value {
        self.ask_in("doblock", method, marked, '^', params)
    }

    pub fn ask_in(
        &mut self,
        language: &str,
        method: &str,
        marked: &str,
        mark: char,
        params: Value,
    ) -> Value {
        let place = self.open_marked(language, marked, mark);
        self.ask_at(method, &place, params)
    }

    /// Makes every request at the place that a `§` marks. Each may be refused, but none may fail.
    pub fn ask_everything(&mut self, language: &str, marked: &str) {
        let params = json!({
            "newName": "fresh", "range": range(0, 0, 99, 0),
            "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1, "isRetrigger": false },
            "options": { "tabSize": 4, "insertSpaces": true },
        });
        let place = self.open_marked(language, marked, '§');
        for method in METHODS.split(' ') {
            let answer = self.ask_at(method, &place, params.clone());
            assert!(
                answer["code"].is_null() || answer["code"] == -32803,
                "{method}: {answer}\n{marked}"
            );
        }
    }

    fn open_marked(&mut self, language: &str, marked: &str, mark: char) -> Value {
        self.open(URI, language, &marked.replace(mark, ""));
        let before = marked.split(mark).next().unwrap();
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        json!({ "line": before.matches('\n').count(), "character": column })
    }

    fn ask_at(&mut self, method: &str, place: &Value, mut params: Value) -> Value {
        params["position"] = place.clone();
        params["textDocument"] = json!({ "uri": URI });
        self.request(&format!("textDocument/{method}"), params)
    }

    /// Gives the result, or else the error.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let request =
            json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params });
        self.send(&request.to_string());
        let answer = self.receive();
        assert_eq!(answer["id"], self.last_id);
        answer.get("result").unwrap_or(&answer["error"]).clone()
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    pub fn send(&mut self, body: &str) {
        self.send_raw(&format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    pub fn send_raw(&mut self, text: &str) {
        self.server.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    pub fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.answers.read_line(&mut header).unwrap(), 0, "the server has gone");
        }
        let length = header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap();
        serde_json::from_reader(self.answers.by_ref().take(length)).unwrap()
    }

    /// Closes the server's input, and gives its exit code.
    pub fn finish(&mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.finish();
    }
}

pub fn range(line: u32, start: u32, end_line: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": end_line, "character": end } })
}

/// One field of each object in a list.
pub fn each(list: &Value, field: &str) -> Vec<Value> {
    let items = list.as_array().unwrap_or_else(|| panic!("not a list: {list}"));
    items.iter().map(|item| item.pointer(field).cloned().unwrap_or_default()).collect()
}

/// Applies edits, which must come in order, to ASCII text.
pub fn apply(text: &str, edits: &Value) -> String {
    let offset = |position: &Value| {
        let lines = text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
        lines.map(str::len).sum::<usize>() + position["character"].as_u64().unwrap() as usize
    };
    let mut edited = text.to_owned();
    for edit in edits.as_array().unwrap_or_else(|| panic!("no edits: {edits}")).iter().rev() {
        let replaced = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
        edited.replace_range(replaced, edit["newText"].as_str().unwrap());
    }
    edited
}
