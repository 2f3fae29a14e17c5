//! Binary files, recognised by their first bytes.

mod array;
mod bytes;
mod checksum;
mod compression;
mod gzip;
mod matlab;
mod numpy;
mod pchk;
mod raw;
mod zip;

pub use array::Array;
pub(super) use bytes::damaged;
pub(super) use compression::UnpackingAllowance;
pub(super) use gzip::{GZIP_START, gunzip};
pub use raw::{RAW_FORMATS, Raw};
pub(super) use zip::Archive;

use super::{Document, sheets};
use crate::error::{Error, Result};

const PICKLE: &str = "pickled Python objects are never loaded, since loading one can run any code";

/// Formats that are not read, by their first bytes, with the cause to give.
const FOREIGN: [(&[u8], &str); 8] = [
    (b"\x89HDF\r\n", "HDF5 files are not read; save the numbers as .npy, .mat or text"),
    (b"\xd0\xcf\x11\xe0", "old .xls and encrypted workbooks are not read; save as plain .xlsx"),
    (b"Octave-1-", "Octave's own binary format is not read; save as text or as .mat version 7"),
    (b"RDX3\n", "R's own format is not read; save the numbers as CSV"),
    (b"%PDF-", "this is a PDF document; copy the numbers out of it"),
    (b"\xfd7zXZ\0", "xz is not read; give the file unpacked or as gzip"),
    (b"BZh91AY", "bzip2 is not read; give the file unpacked or as gzip"),
    (b"\x28\xb5\x2f\xfd", "Zstandard is not read; give the file unpacked or as gzip"),
];

/// A format's first step.
type Read = fn(&[u8]) -> Result<Document>;

/// `None` for a file in no binary format that is known.
pub(super) fn reader_of(file: &[u8]) -> Option<Read> {
    Some(match file {
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => numpy::read_npy,
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => read_zip,
        [0x80, b'P', 0, 0, ..] => pchk::read,
        [0x80, 2..=5, .., b'.'] => |_| Err(Error::Input(PICKLE.into())),
        _ if matlab::recognises(file) => matlab::read,
        _ if foreign(file).is_some() => {
            |file| Err(Error::Input(foreign(file).unwrap_or_default().into()))
        }
        _ => return None,
    })
}

fn foreign(file: &[u8]) -> Option<&'static str> {
    FOREIGN.iter().find(|(start, _)| file.starts_with(start)).map(|&(_, cause)| cause)
}

fn read_zip(file: &[u8]) -> Result<Document> {
    let mut archive = Archive::open(file)?;
    if let Some(workbook) = sheets::read(&mut archive) {
        return workbook;
    }
    let has = |ending: &str| archive.paths().any(|path| path.ends_with(ending));
    if has(".npy") {
        numpy::read_npz(&mut archive)
    } else if has(".pkl") {
        Err(Error::Input(PICKLE.into()))
    } else {
        Err(Error::Input(
            "the zip archive holds no NumPy matrix or sheet; give the file inside".into(),
        ))
    }
}
