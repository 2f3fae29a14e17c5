//! Matrix files, recognised by their content.

mod alist;
mod dense;

use crate::error::{Error, Result};
use crate::gf2::BitMatrix;
use crate::text;

/// A matrix and the name of the format it came in.
#[derive(Debug)]
pub(crate) struct MatrixFile {
    pub matrix: BitMatrix,
    pub format: &'static str,
}

pub(crate) fn read(file: &[u8]) -> Result<MatrixFile> {
    let text = text::decode(file)?;
    let lines = text::lines(&text);
    if lines.clone().next().is_none() {
        Err(Error::Input("the file holds no matrix".into()))
    } else if alist::recognises(lines.clone()) {
        Ok(MatrixFile { matrix: alist::read(lines)?, format: "alist" })
    } else {
        Ok(MatrixFile { matrix: dense::read(lines)?, format: "dense" })
    }
}
