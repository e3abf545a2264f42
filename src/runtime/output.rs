//! Buffered output, and the way values are written.

use std::io::Write;

use super::{Console, Text, Trap};
use crate::ast::OutputFormat;

/// A browser stops a run by ending its worker, which would lose a buffer.
const BUFFER_BYTES: usize = if cfg!(target_family = "wasm") { 0 } else { 1 << 15 };

pub(super) struct Output<'io> {
    sink: &'io mut dyn Write,
    buffer: Vec<u8>,
}

impl<'io> Output<'io> {
    pub fn new(sink: &'io mut dyn Write) -> Self {
        Self { sink, buffer: Vec::new() }
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Result<(), Trap> {
        if self.buffer.len() + bytes.len() > BUFFER_BYTES {
            return self.write_through(bytes);
        }
        self.buffer.extend_from_slice(bytes);
        Ok(())
    }

    #[cold]
    fn write_through(&mut self, bytes: &[u8]) -> Result<(), Trap> {
        let written = self.sink.write_all(&self.buffer).and_then(|()| self.sink.write_all(bytes));
        self.buffer.clear();
        written.map_err(|error| Trap::from_output_error(&error))
    }

    pub fn flush(&mut self) -> Result<(), Trap> {
        self.write_through(&[])?;
        self.sink.flush().map_err(|error| Trap::from_output_error(&error))
    }
}

impl Console<'_> {
    /// Writes an `Int`, a `Char` or a `Bool`.
    #[inline]
    pub fn write_int(&mut self, value: i32, format: OutputFormat) -> Result<(), Trap> {
        match format {
            OutputFormat::Byte => self.output.write(&[value as u8]),
            OutputFormat::Truth | OutputFormat::CapitalisedTruth => {
                self.write_text(truth_word(value != 0, format))
            }
            _ => self.write_text(itoa::Buffer::new().format(value)),
        }
    }

    pub fn write_real(&mut self, value: f64, format: OutputFormat) -> Result<(), Trap> {
        match millionths(value) {
            Some(millionths) if format == OutputFormat::SixDecimals => {
                let mut digits = itoa::Buffer::new();
                self.write_text(if value.is_sign_negative() { "-" } else { "" })?;
                self.write_text(digits.format(millionths / MILLION))?;
                self.write_text(".")?;
                self.write_text(&digits.format(MILLION + millionths % MILLION)[1..])
            }
            _ => self.write_text(&format_real(value, format)),
        }
    }

    #[inline]
    pub fn write_text(&mut self, text: &str) -> Result<(), Trap> {
        self.output.write(text.as_bytes())
    }

    /// Writes one of the program's own strings.
    #[inline]
    pub fn write_string(&mut self, text: &Text) -> Result<(), Trap> {
        text.with_bytes(|bytes| self.output.write(bytes))
    }
}

fn truth_word(value: bool, format: OutputFormat) -> &'static str {
    match (value, format) {
        (true, OutputFormat::CapitalisedTruth) => "True",
        (false, OutputFormat::CapitalisedTruth) => "False",
        (true, _) => "true",
        (false, _) => "false",
    }
}

pub(crate) fn format_real(value: f64, format: OutputFormat) -> String {
    match format {
        _ if value.is_nan() => "nan".to_owned(),
        OutputFormat::SixDecimals => format!("{value:.6}"),
        _ if value.fract() == 0.0 => format!("{value}.0"),
        _ => value.to_string(),
    }
}

const MILLION: u64 = 1_000_000;

/// The magnitude in millionths, rounded exactly and half to even as `%f` rounds it.
/// Several times quicker than `format!`, which takes over outside the everyday range.
fn millionths(value: f64) -> Option<u64> {
    const FRACTION_BITS: u64 = 52;
    if !(1e-9..1e12).contains(&value.abs()) {
        return None;
    }
    let bits = value.abs().to_bits();
    let mantissa = bits & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS;
    let shift = 1075 - (bits >> FRACTION_BITS);
    let scaled = u128::from(mantissa) * u128::from(MILLION);
    let is_odd = (scaled >> shift) & 1;
    Some(((scaled + (1 << (shift - 1)) - 1 + is_odd) >> shift) as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(value: f64, format: OutputFormat) -> String {
        let (mut input, mut output) = (std::io::empty(), Vec::new());
        let mut console = Console::new(&mut input, &mut output);
        console.write_real(value, format).unwrap();
        console.finish(Ok(())).unwrap();
        String::from_utf8(output).unwrap()
    }

    #[test]
    fn six_decimals_round_as_c_does() {
        let table = [
            (0.0078125, "0.007812"),
            (0.0234375, "0.023438"),
            (-0.0, "-0.000000"),
            (-1e-7, "-0.000000"),
            (0.9999996, "1.000000"),
            (1e15, "1000000000000000.000000"),
            (f64::NEG_INFINITY, "-inf"),
            (-f64::NAN, "nan"),
        ];
        for (value, text) in table {
            assert_eq!(written(value, OutputFormat::SixDecimals), text);
        }
    }

    #[test]
    fn the_quick_path_agrees_with_the_standard_library() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let value = (random.f64() - 0.5) * 10_f64.powi(random.i32(-10..14));
            assert_eq!(written(value, OutputFormat::SixDecimals), format!("{value:.6}"));
        }
    }

    #[test]
    fn the_shortest_form_has_a_decimal() {
        for (value, text) in [(4.0, "4.0"), (0.1, "0.1"), (f64::INFINITY, "inf")] {
            assert_eq!(written(value, OutputFormat::Shortest), text);
        }
    }
}
