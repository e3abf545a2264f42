//! What each pass does to the bytecode.
