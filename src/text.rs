//! Text files as people save them, reduced to numbered lines of content.

use crate::error::{Error, Result};

/// The largest file that any reader accepts.
pub(crate) const MAX_FILE_BYTES: usize = 64 << 20;

pub(crate) fn check_file_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES as u64 {
        return Err(Error::Input(format!("the file is larger than {} MB", MAX_FILE_BYTES >> 20)));
    }
    Ok(())
}

/// Decodes UTF-8 or UTF-16, and replaces typographic characters with their plain forms.
/// Bytes of a legacy code page become U+FFFD, which is harmless in titles and comments.
pub(crate) fn decode(file: &[u8]) -> Result<String> {
    check_file_size(file.len() as u64)?;
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = file.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
        String::from_utf16_lossy(&units).into()
    };
    let text: std::borrow::Cow<str> = match file {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8_lossy(file),
    };
    if text.contains('\0') {
        return Err(Error::Input("the file is not text, nor in a known binary format".into()));
    }
    let plain = |character| match character {
        '\u{feff}' | '\u{200b}' | '\u{1a}' => None,
        '\u{2212}' | '\u{2010}'..='\u{2014}' => Some('-'),
        '\u{a0}' | '\u{2009}' | '\u{202f}' => Some(' '),
        '\r' => Some('\n'),
        other => Some(other),
    };
    Ok(text.replace("\r\n", "\n").chars().filter_map(plain).collect())
}

/// A line without its comment and surrounding blanks.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

impl<'a> Line<'a> {
    pub fn fields(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.text.split(is_separator).filter(|field| !field.is_empty())
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::at_line(self.number, cause)
    }
}

pub(crate) fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';' | '[' | ']' | '"')
}

/// The lines that hold anything besides comments and separators.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    text.lines()
        .enumerate()
        .map(|(index, line)| {
            let end = line.find(['#', '%']).unwrap_or(line.len());
            Line { number: index + 1, text: line[..end].trim() }
        })
        .filter(|line| line.fields().next().is_some())
}
