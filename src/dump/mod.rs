//! Tokens, trees and symbols as text, JSON and DOT.
