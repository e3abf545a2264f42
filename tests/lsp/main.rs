//! `doblock lsp`, over real standard input and output.

mod editor;
mod features;
mod languages;
mod protocol;
