//! A Windows console, which deals in characters where a program deals in bytes.
//!
//! A typed letter reaches the program as one byte of Windows-1252, much as it would in C, so
//! that a word can be reversed. What is written is shown as UTF-8 where it is that, and as
//! Windows-1252 elsewhere, so that any bytes can be written.

use std::io::{self, IsTerminal, Read, Write};

use encoding_rs::WINDOWS_1252;

pub(super) fn standard_input() -> Box<dyn Read + Send> {
    match cfg!(windows) && io::stdin().is_terminal() {
        true => Box::new(Keyboard(io::stdin())),
        false => Box::new(io::stdin()),
    }
}

pub(super) fn standard_output() -> Box<dyn Write> {
    match cfg!(windows) && io::stdout().is_terminal() {
        true => Box::new(Screen { console: io::stdout().lock(), unfinished: Vec::new() }),
        false => Box::new(io::stdout().lock()),
    }
}

/// Gives a byte for each character that is typed.
struct Keyboard<Console>(Console);

impl<Console: Read> Read for Keyboard<Console> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        let Ok(typed) = str::from_utf8(&buffer[..count]) else { return Ok(count) };
        let narrow = WINDOWS_1252.encode(typed).0.into_owned();
        // A line that would not come back as it was typed stays in UTF-8.
        if as_text(&narrow) != typed {
            return Ok(count);
        }
        buffer[..narrow.len()].copy_from_slice(&narrow);
        Ok(narrow.len())
    }
}

/// Takes any bytes, and passes on only UTF-8.
struct Screen<Console> {
    console: Console,
    /// The start of a UTF-8 character whose other bytes may be in the next write.
    unfinished: Vec<u8>,
}

impl<Console: Write> Write for Screen<Console> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut ready = [&self.unfinished, bytes].concat();
        let invalid_end = ready.utf8_chunks().last().map_or(0, |chunk| chunk.invalid().len());
        self.unfinished = ready.split_off(ready.len() - invalid_end);
        self.console.write_all(as_text(&ready).as_bytes()).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.console.write_all(as_text(&std::mem::take(&mut self.unfinished)).as_bytes())?;
        self.console.flush()
    }
}

fn as_text(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn typed(line: &str) -> Vec<u8> {
        let mut buffer = [0; 100];
        let count = Keyboard(line.as_bytes()).read(&mut buffer).unwrap();
        buffer[..count].to_vec()
    }

    /// Writes a byte at a time, as `putchar` does.
    fn shown(bytes: impl IntoIterator<Item = u8>) -> String {
        let mut screen = Screen { console: Vec::new(), unfinished: Vec::new() };
        bytes.into_iter().for_each(|byte| screen.write_all(&[byte]).unwrap());
        screen.flush().unwrap();
        String::from_utf8(screen.console).unwrap()
    }

    #[test]
    fn whatever_is_typed_comes_back_as_typed() {
        for line in ["ação\r\n", "NÃO É", "Ã§", "π é 3,14", "🙂", "€"] {
            assert_eq!(shown(typed(line)), line);
        }
    }

    #[test]
    fn a_word_with_accents_can_be_reversed() {
        assert_eq!(shown(typed("ação").into_iter().rev()), "oãça");
    }

    #[test]
    fn every_byte_can_be_written() {
        assert_eq!(shown([200]), "È");
        assert_eq!(shown(0..=255).chars().count(), 256);
    }
}
