//! Files as people save them. Matrices and frames are both read in three steps:
//!
//! 1. `open` turns bytes into named tables. Every token ends as data, as a label or as a stated
//!    fact. What is not understood stays in the list as an unreadable table, with its cause.
//! 2. `Document::choose` picks the table for the job, or asks.
//! 3. `formats` or `frame_file` gives the table its meaning, and holds it against the
//!    stated facts.
//!
//! A new dialect is a rule in the first step alone.
//!
//! The first two steps are this crate, and the third is in `mldec-codes`. Only what the `mldec` crate
//! re-exports is promised to stay compatible.

mod binary;
mod choose;
pub mod error;
mod facts;
mod names;
mod parts;
mod rows;
mod sheets;
mod table;
mod text;

use std::borrow::Cow;

pub use binary::Array;
pub use binary::{RAW_FORMATS, Raw};
pub use choose::Fit;
pub use facts::{Fact, Stated};
pub use names::{GENERATOR_IN_PROSE, Meaning, Role, is_transposed, stem, words};
pub use parts::MOST_INDICES;
pub use rows::{Line, Rows, whole};
pub use table::{Body, Document, Entries, Grid, Table};
pub use text::decode as decode_text;

use crate::error::{Error, Result};
use binary::{GZIP_START, gunzip};

/// The largest file that any reader accepts, after decompression.
pub const MAX_FILE_BYTES: usize = 64 << 20;

/// Refuses a file by its length alone, before it is read.
pub fn check_file_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES as u64 { Err(too_large()) } else { Ok(()) }
}

fn too_large() -> Error {
    Error::Input(format!(
        "the file is larger than {} MB, counted after decompression",
        MAX_FILE_BYTES >> 20
    ))
}

fn unpacked(file: &[u8]) -> Result<Cow<'_, [u8]>> {
    check_file_size(file.len() as u64)?;
    Ok(if file.starts_with(&GZIP_START) { gunzip(file)?.into() } else { file.into() })
}

/// The tables in a file, whose format is recognised by its content.
pub fn open(file: &[u8]) -> Result<Document> {
    let file = unpacked(file)?;
    let document = match binary::reader_of(&file) {
        Some(read) => read(&file)?,
        None => text::read(&decode_text(&file)?)?,
    };
    Ok(document.join_parts())
}

/// A text file as it is, or a workbook's cells with semicolons between them. It serves tables whose
/// every column has a name, and so nothing that could be taken for a label.
pub fn open_as_text(file: &[u8]) -> Result<String> {
    let file = unpacked(file)?;
    let archive = binary::reader_of(&file).and_then(|_| binary::Archive::open(&file).ok());
    archive
        .and_then(|mut archive| sheets::transcribe(&mut archive))
        .unwrap_or_else(|| decode_text(&file))
}

/// The one table of a file that holds floats and nothing else.
pub fn open_raw(file: &[u8], format: Raw) -> Result<Document> {
    let file = unpacked(file)?;
    let is_text = file.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace());
    if is_text || binary::reader_of(&file).is_some() {
        return Err(Error::Input("the file has a format of its own, so it is not raw".into()));
    }
    format.read(&file)
}

/// Whether nothing in the file's content says what it is, as with raw floats.
pub fn is_unmarked(file: &[u8]) -> bool {
    unpacked(file).is_ok_and(|file| binary::reader_of(&file).is_none() && text::looks_binary(&file))
}
