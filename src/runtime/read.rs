//! Reading values from the input.

use std::num::IntErrorKind;

use super::{Console, Text, TextHeap, Trap};
use crate::ast::{InputUnit, Type};
use crate::memory;
use crate::source::decode_fragment;

/// The most bytes that the text of one number or truth value may have.
const MAX_SCALAR_BYTES: usize = 4096;

impl Console<'_> {
    /// Reads an `Int`, a `Char` or a `Bool`.
    #[inline]
    pub fn read_int(&mut self, unit: InputUnit, type_: &Type) -> Result<i32, Trap> {
        match unit {
            InputUnit::Byte => Ok(self.take()?.map_or(-1, |byte| (byte as i8).into())),
            InputUnit::Number => self.scan_int(),
            _ => parse_int(self.take_scalar(unit, type_)?, type_),
        }
    }

    pub fn read_real(&mut self, unit: InputUnit) -> Result<f64, Trap> {
        let found = match unit {
            InputUnit::Number => self.scan_real()?,
            _ => self.take_scalar(unit, &Type::Real)?,
        };
        match found.replace(',', ".").parse() {
            // Rust would also take `inf` and `nan`.
            Ok(value) if found.contains(|digit: char| digit.is_ascii_digit()) => Ok(value),
            _ => Err(Trap::BadInput { found, expected: Type::Real }),
        }
    }

    pub fn read_text(&mut self, unit: InputUnit, heap: &TextHeap) -> Result<Text, Trap> {
        if let InputUnit::FilledLine { longest } = unit {
            let found = self.take_unit(unit, &Type::Text, MAX_SCALAR_BYTES)?;
            if found.chars().count() > longest.into() {
                return Err(Trap::InputTooLong { found, longest: longest.into() });
            }
            return heap.copy_of(&found);
        }
        heap.copy_of(&self.take_unit(unit, &Type::Text, heap.room())?)
    }

    /// A sign and digits, as `scanf("%d")` reads them.
    fn scan_int(&mut self) -> Result<i32, Trap> {
        self.skip_white_space()?;
        let sign = self.peek(0)?.filter(|byte| matches!(byte, b'+' | b'-'));
        if !self.is_digit_at(usize::from(sign.is_some()))? {
            return Err(self.no_number(Type::Int));
        }
        if sign.is_some() {
            self.advance();
        }
        let negative = sign == Some(b'-');
        let mut value = 0_i32;
        while let Some(digit @ b'0'..=b'9') = self.peek(0)? {
            let digit = i64::from(digit - b'0');
            let longer = i64::from(value) * 10 + if negative { -digit } else { digit };
            let Ok(longer) = i32::try_from(longer) else {
                let mut found = value.to_string();
                self.take_digits(&mut found)?;
                return Err(Trap::InputOutOfRange { found });
            };
            value = longer;
            self.advance();
        }
        Ok(value)
    }

    /// The text of a decimal number, as `scanf("%lf")` reads it, or with a decimal comma.
    fn scan_real(&mut self) -> Result<String, Trap> {
        self.skip_white_space()?;
        let signs = usize::from(matches!(self.peek(0)?, Some(b'+' | b'-')));
        let points = usize::from(matches!(self.peek(signs)?, Some(b'.' | b',')));
        if !self.is_digit_at(signs + points)? {
            return Err(self.no_number(Type::Real));
        }
        let mut text = String::new();
        self.take_count(signs, &mut text)?;
        self.take_digits(&mut text)?;
        let separator = self.peek(0)?;
        if separator == Some(b'.') || (separator == Some(b',') && self.is_digit_at(1)?) {
            self.take_count(1, &mut text)?;
            self.take_digits(&mut text)?;
        }
        if matches!(self.peek(0)?, Some(b'e' | b'E')) {
            let marks = 1 + usize::from(matches!(self.peek(1)?, Some(b'+' | b'-')));
            if self.is_digit_at(marks)? {
                self.take_count(marks, &mut text)?;
                self.take_digits(&mut text)?;
            }
        }
        within_limit(text)
    }

    fn no_number(&mut self, expected: Type) -> Trap {
        match self.take_unit(InputUnit::Item, &expected, MAX_SCALAR_BYTES) {
            Ok(found) => Trap::BadInput { found, expected },
            Err(trap) => trap,
        }
    }

    fn take_scalar(&mut self, unit: InputUnit, expected: &Type) -> Result<String, Trap> {
        let text = within_limit(self.take_unit(unit, expected, MAX_SCALAR_BYTES)?)?;
        Ok(text.trim().to_owned())
    }

    /// An item or a line, cut short just past `longest` bytes.
    fn take_unit(
        &mut self,
        unit: InputUnit,
        expected: &Type,
        longest: usize,
    ) -> Result<String, Trap> {
        match unit {
            InputUnit::Item => self.skip_white_space()?,
            InputUnit::FilledLine { .. } => self.skip_blank_lines()?,
            _ => {}
        }
        if self.peek(0)?.is_none() {
            return Err(Trap::EndOfInput { expected: expected.clone() });
        }
        let mut bytes = Vec::new();
        while bytes.len() <= longest {
            if unit == InputUnit::Item && self.peek(0)?.is_some_and(is_white_space) {
                break;
            }
            let Some(byte) = self.take()?.filter(|&byte| byte != b'\n') else { break };
            memory::push(&mut bytes, byte)?;
        }
        String::from_utf8(bytes).or_else(|other| {
            // A byte of Windows-1252 takes up to three in UTF-8, and the decoder rounds up.
            memory::claim(6 * other.as_bytes().len())?;
            Ok(decode_fragment(other.as_bytes()).into_owned())
        })
    }

    fn skip_white_space(&mut self) -> Result<(), Trap> {
        while self.peek(0)?.is_some_and(is_white_space) {
            self.advance();
        }
        Ok(())
    }

    /// Stops at the start of a line that has more than white space.
    fn skip_blank_lines(&mut self) -> Result<(), Trap> {
        let mut ahead = 0;
        while let Some(byte) = self.peek(ahead)?.filter(|&byte| is_white_space(byte)) {
            ahead += 1;
            if byte == b'\n' || ahead > MAX_SCALAR_BYTES {
                (0..std::mem::take(&mut ahead)).for_each(|_| self.advance());
            }
        }
        Ok(())
    }

    fn is_digit_at(&mut self, ahead: usize) -> Result<bool, Trap> {
        Ok(self.peek(ahead)?.is_some_and(|byte| byte.is_ascii_digit()))
    }

    fn take_digits(&mut self, text: &mut String) -> Result<(), Trap> {
        while text.len() <= MAX_SCALAR_BYTES && self.is_digit_at(0)? {
            self.take_count(1, text)?;
        }
        Ok(())
    }

    fn take_count(&mut self, count: usize, text: &mut String) -> Result<(), Trap> {
        for _ in 0..count {
            text.extend(self.take()?.map(char::from));
        }
        Ok(())
    }
}

/// As C's `isspace`, which unlike Rust counts the vertical tab.
fn is_white_space(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == 0x0b
}

fn within_limit(found: String) -> Result<String, Trap> {
    if found.len() > MAX_SCALAR_BYTES {
        return Err(Trap::InputTooLong { found, longest: MAX_SCALAR_BYTES });
    }
    Ok(found)
}

fn parse_int(found: String, type_: &Type) -> Result<i32, Trap> {
    let value = match (type_, found.as_bytes()) {
        (Type::Char, [byte]) => Some(i32::from(*byte)),
        (Type::Bool, word) if word.eq_ignore_ascii_case(b"true") => Some(1),
        (Type::Bool, word) if word.eq_ignore_ascii_case(b"false") => Some(0),
        (Type::Int, _) => match found.parse::<i32>() {
            Err(error)
                if matches!(
                    error.kind(),
                    IntErrorKind::PosOverflow | IntErrorKind::NegOverflow
                ) =>
            {
                return Err(Trap::InputOutOfRange { found });
            }
            parsed => parsed.ok(),
        },
        _ => None,
    };
    value.ok_or_else(|| Trap::BadInput { found, expected: type_.clone() })
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;

    /// Hands over one byte a read, as a slow pipe might.
    struct Trickle<'bytes>(&'bytes [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }

    fn reading<Outcome>(input: &[u8], read: impl FnOnce(&mut Console) -> Outcome) -> Outcome {
        read(&mut Console::new(&mut Trickle(input), &mut std::io::sink()))
    }

    #[test]
    fn a_mark_and_crlf_are_handled_even_in_pieces() {
        let bytes = reading(b"\xef\xbb\xbfa\r\n\r\xe9", |console| {
            [(); 5].map(|()| console.read_int(InputUnit::Byte, &Type::Char).unwrap())
        });
        assert_eq!(bytes, [97, 10, 13, -23, -1]);
    }

    #[test]
    fn a_real_stops_where_its_text_does() {
        let table: [(&[u8], f64, u8); 5] = [
            (b" 1,5x", 1.5, b'x'),
            (b"2, 3", 2.0, b','),
            (b"-.5e1;", -5.0, b';'),
            (b"7.e+", 7.0, b'e'),
            (b"1.5,5", 1.5, b','),
        ];
        for (input, value, next) in table {
            let found =
                reading(input, |console| (console.read_real(InputUnit::Number), console.take()));
            assert_eq!(found, (Ok(value), Ok(Some(next))));
        }
    }

    #[test]
    fn an_integer_must_fit() {
        let read =
            |input| reading(input, |console| console.read_int(InputUnit::Number, &Type::Int));
        assert_eq!(read(b"-2147483648"), Ok(i32::MIN));
        assert_eq!(
            read(b"21474836480 1"),
            Err(Trap::InputOutOfRange { found: "21474836480".into() })
        );
        assert_eq!(read(b"-x y"), Err(Trap::BadInput { found: "-x".into(), expected: Type::Int }));
        assert_eq!(read(b" \n"), Err(Trap::EndOfInput { expected: Type::Int }));
    }
}
