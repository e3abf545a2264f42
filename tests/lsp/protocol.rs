//! The life cycle, bad messages, synchronisation and positions.

use serde_json::{Value, json};

use crate::editor::{Editor, URI, each, range};

const UNDECLARED: &str = "block main\r\nx = 1\r\nendblock";

#[test]
fn the_life_cycle_decides_errors_and_the_exit_code() {
    let mut editor = Editor::spawn(&[]);
    assert_eq!(editor.request("shutdown", Value::Null)["code"], -32002);
    let welcome = editor.request("initialize", json!({ "capabilities": {} }));
    assert_eq!(welcome["capabilities"]["positionEncoding"], "utf-16");
    assert_eq!(editor.request("initialize", json!({}))["code"], -32600);
    assert_eq!(editor.request("shutdown", Value::Null), Value::Null);
    assert_eq!(editor.request("textDocument/hover", json!({}))["code"], -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.finish(), Some(0));

    let mut editor = Editor::start();
    editor.notify("exit", Value::Null);
    assert_eq!(editor.finish(), Some(1));
    assert_eq!(Editor::start().finish(), Some(1));
}

#[test]
fn bad_messages_get_errors_and_the_server_carries_on() {
    let mut editor = Editor::start();
    for (body, code) in [("{", -32700), ("[]", -32600), (r#"{"id":1.5,"method":"x"}"#, -32600)] {
        editor.send(body);
        assert_eq!(editor.receive()["error"]["code"], code, "{body}");
    }
    editor.send_raw("Content-Length: many\r\n\r\n{}");
    assert_eq!(editor.receive()["error"]["code"], -32700);
    assert_eq!(editor.request("no/such", json!({}))["code"], -32601);
    assert_eq!(editor.request("textDocument/hover", json!(7))["code"], -32602);
    editor.notify("$/cancelRequest", json!({ "id": 1 }));
    editor.notify("textDocument/didOpen", json!({}));
    assert_eq!(editor.receive()["method"], "window/logMessage");
    let unopened = json!({ "textDocument": { "uri": URI } });
    assert_eq!(editor.request("textDocument/documentSymbol", unopened), Value::Null);
    editor.send_raw("Content-Length: 18446744073709551615\r\n\r\n");
    assert_eq!(editor.finish(), Some(1));
}

#[test]
fn diagnostics_follow_changes_and_go_on_closing() {
    let mut editor = Editor::start();
    let found = editor.open(URI, "doblock", UNDECLARED);
    assert_eq!((&found[0]["code"], &found[0]["range"]), (&json!("E0301"), &range(1, 0, 1, 1)));
    // The second edit is to the text as the first has left it.
    let found = editor.change(json!([
        { "range": range(0, 99, 1, 0), "text": "\r\nint y\r\n" },
        { "range": range(1, 4, 1, 5), "text": "x, unused" },
    ]));
    assert_eq!(
        (each(&found, "/severity"), &found[0]["range"]),
        (vec![json!(2)], &range(1, 7, 1, 13))
    );
    let found = editor.change(json!([{ "range": range(99, 0, 99, 0), "text": "\rgoback" }]));
    assert_eq!(each(&found, "/range"), [range(4, 0, 4, 6)]);
    assert_eq!(editor.change(json!([{ "text": "" }])), json!([]));
    assert_eq!(each(&editor.change(json!([{ "text": "\0" }])), "/code"), ["E0002"]);
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(editor.receive()["params"], json!({ "uri": URI, "diagnostics": [] }));
}

#[test]
fn columns_count_the_agreed_unit() {
    for (offer, column) in [(json!([]), 19), (json!(["utf-8"]), 24), (json!(["x", "utf-32"]), 18)] {
        let mut editor = Editor::spawn(&[]);
        let capabilities = json!({ "general": { "positionEncodings": offer } });
        editor.request("initialize", json!({ "capabilities": capabilities }));
        // A byte-order mark, a no-break space and an emoji come before the `;`.
        let found = editor.open(URI, "doblock", "\u{feff}block\u{a0}main /*😀*/ ; endblock");
        assert_eq!(found[1]["range"], range(0, column, 0, column + 1), "{offer}");
        let found =
            editor.change(json!([{ "range": range(0, column, 0, column + 1), "text": "" }]));
        assert_eq!(found.as_array().unwrap().len(), 1);
    }
}

#[test]
fn the_flag_overrides_the_clients_locale() {
    for (arguments, word) in [(&[][..], "ajuda"), (&["--locale", "en"], "help")] {
        let mut editor = Editor::spawn(arguments);
        editor.request("initialize", json!({ "locale": "pt-br", "capabilities": {} }));
        assert!(
            editor.open(URI, "doblock", UNDECLARED)[0]["message"].as_str().unwrap().contains(word)
        );
    }
}

#[test]
fn the_language_comes_from_the_id_the_extension_or_the_text() {
    let mut editor = Editor::start();
    for (file, id) in [
        ("hello.dbk", "doblock"),
        ("fractions.pcs", "pcs"),
        ("hanoi.dtr", "dtr2"),
        ("change.blocky", "blocky"),
        ("collatz.l21", "l2021"),
    ] {
        let path = format!("{}/examples/{file}", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(path).unwrap();
        assert_eq!(editor.open("file:///a.dbk", id, &text), json!([]), "{file}");
        assert_eq!(editor.open(&format!("file:///{file}"), "", &text), json!([]), "{file}");
        assert_eq!(editor.open("untitled:1", "plaintext", &text), json!([]), "{file}");
        assert_eq!(editor.open(URI, id, &format!("{text} ) ("))[0]["severity"], 1, "{file}");
    }
}

#[test]
fn every_request_is_answered_at_every_stage_of_typing() {
    let mut editor = Editor::start();
    let text = "const int N = 2 // é\nblock P with &int, char[]\nblock main\nint v[N] = {1, 2}\n\
        do P with N, v for 'a' times\nendblock\nblock P with int a, char s[N]\nif (a) endif endblock";
    for (length, _) in text.char_indices() {
        editor.ask_everything("doblock", &format!("{}§", &text[..length]));
    }
}

#[test]
fn a_uri_comes_back_as_the_client_spelt_it() {
    let mut editor = Editor::start();
    for uri in [
        "file:///C:/João/[1] versão.pcs",
        "file:///c%3A/Jo%C3%A3o/100%.pcs",
        "git:/a.pcs?{\"ref\":\"~\"}",
    ] {
        let text = "int n;\nint n;\nprogram begin print n end program";
        let document = json!({ "uri": uri, "languageId": "", "version": 1, "text": text });
        editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
        let published = editor.receive()["params"].take();
        assert_eq!(published["uri"], uri);
        assert_eq!(published["diagnostics"][0]["relatedInformation"][0]["location"]["uri"], uri);
        let params = json!({
            "textDocument": { "uri": uri }, "position": { "line": 0, "character": 4 }, "newName": "m",
            "range": range(0, 0, 0, 0), "context": { "diagnostics": published["diagnostics"] },
        });
        assert_eq!(editor.request("textDocument/definition", params.clone())["uri"], uri);
        assert!(editor.request("textDocument/rename", params.clone())["changes"][uri].is_array());
        assert_eq!(editor.request("textDocument/codeAction", params), json!([]));
    }
}

#[test]
fn half_a_surrogate_pair_is_one_column() {
    let mut editor = Editor::start();
    // Two halves in the wrong order, a whole pair, and a backslash that only looks like a half.
    let text = r#"write(\"\ude00\ud83d \ud83d\ude00 \\ud83d\" ++ x)"#;
    editor.send(&format!(
        r#"{{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{{"textDocument":
            {{"uri":"{URI}","languageId":"dtr2","version":1,"text":"{text}"}}}}}}"#
    ));
    assert_eq!(each(&editor.receive()["params"]["diagnostics"], "/range"), [range(0, 24, 0, 25)]);
}
