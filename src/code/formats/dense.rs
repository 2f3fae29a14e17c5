//! A matrix written out in zeros and ones, one row a line.

use crate::code::check_size;
use crate::error::{Result, quoted};
use crate::gf2::BitMatrix;
use crate::text::Line;

/// Appends the entries that `field` spells: a run of digits, or one number such as `1.0e+00`.
pub(super) fn push_entries(field: &str, row: &mut Vec<bool>) -> bool {
    if field.bytes().all(|byte| matches!(byte, b'0' | b'1')) {
        row.extend(field.bytes().map(|byte| byte == b'1'));
        return true;
    }
    let entry = field.parse::<f64>().ok().filter(|&value| value == 0.0 || value == 1.0);
    row.extend(entry.map(|value| value == 1.0));
    entry.is_some()
}

pub(super) fn read<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<BitMatrix> {
    let mut matrix = BitMatrix::zeros(0, 0);
    let mut entries = Vec::new();
    for (row, line) in lines.enumerate() {
        entries.clear();
        if let Some(field) = line.fields().find(|field| !push_entries(field, &mut entries)) {
            return Err(line.error(format!("expected 0 or 1, found {}", quoted(field))));
        }
        check_size(row + 1, entries.len())?;
        if row == 0 {
            matrix = BitMatrix::zeros(0, entries.len());
        } else if entries.len() != matrix.width() {
            let (found, width) = (entries.len(), matrix.width());
            return Err(line.error(format!("{found} entries, but the rows above have {width}")));
        }
        matrix.resize(row + 1);
        (0..entries.len())
            .filter(|&column| entries[column])
            .for_each(|column| matrix.set(row, column));
    }
    Ok(matrix)
}
