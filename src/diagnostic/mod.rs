//! What the tool has to say about a program: codes, catalogs and rendering.
//!
//! 1. A [`catalog`] lists each [`Code`] and [`Phrase`], in every locale.
//! 2. Whoever finds an error builds a [`Diagnostic`] from one, perhaps with a [`Fix`].
//! 3. A [`Reporter`] collects them.
//! 4. `render` shows one to a person, and `json` to a program.
//!
//! A diagnostic holds a code and arguments, never finished text, so the locale
//! is chosen when it is shown. Raising one takes a line:
//!
//! ```text
//! UNDECLARED.at(span).with("name", name).hint(&DECLARE_IT)
//! ```

#[macro_use]
mod code;
mod builder;
pub(crate) mod catalog;
mod fix;
mod json;
mod phrase;
mod printable;
mod render;
mod reporter;

pub(crate) use builder::{CallRun, Diagnostic, Key};
pub(crate) use code::{Catalog, Code};
pub use code::{Phase, Severity};
pub(crate) use fix::{Edit, Fix};
pub use phrase::Locale;
pub(crate) use phrase::{Argument, Message, Phrase};
pub(crate) use printable::{clipped, printable, printable_lines};
pub(crate) use reporter::{MAX_KEPT, MAX_SHOWN, Reporter};
