//! Generated programs, and shrinking.
