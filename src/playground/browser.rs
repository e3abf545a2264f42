//! The one function that the WebAssembly module exports, and the two that it imports.

use std::io::{self, Write};

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    /// A clock that never goes back.
    pub(crate) fn milliseconds() -> f64;
    fn write(bytes: &[u8]);
}

struct Page;

impl Write for Page {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        write(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[wasm_bindgen]
pub fn answer(request: &str, bytes: &[u8]) -> Result<String, JsError> {
    Ok(super::answer(request, bytes, &mut Page)?)
}
