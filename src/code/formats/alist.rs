//! MacKay's alist format: sizes, largest degrees, degrees, then the ones of each column and row.

use super::dense;
use crate::code::check_size;
use crate::error::{Result, quoted};
use crate::gf2::BitMatrix;
use crate::text::Line;

/// An alist opens with two sizes, and soon has a number that a dense matrix cannot hold.
pub(super) fn recognises<'a>(lines: impl Iterator<Item = Line<'a>> + Clone) -> bool {
    let is_dense =
        |line: Line| line.fields().all(|field| dense::push_entries(field, &mut Vec::new()));
    lines.clone().next().is_some_and(|first| first.fields().count() == 2)
        && !lines.clone().all(is_dense)
}

pub(super) fn read<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<BitMatrix> {
    let mut reader = Reader { lines: lines.peekable(), last_line: 0 };
    let sizes = reader.numbers("the numbers of columns and rows", Some(2))?;
    let (n, m) = (sizes[0], sizes[1]);
    check_size(m, n)?;
    reader.numbers("the largest column and row degrees", Some(2))?;
    let column_degrees = reader.numbers("the column degrees", Some(n))?;
    let row_degrees = reader.numbers("the row degrees", Some(m))?;
    let row_degree_line = reader.last_line;

    let mut matrix = BitMatrix::zeros(m, n);
    for (column, &degree) in column_degrees.iter().enumerate() {
        for row in reader.list("column", column, degree, m)? {
            matrix.set(row, column);
        }
    }
    let has_row_lists = reader.lines.peek().is_some();
    for (row, &degree) in row_degrees.iter().enumerate() {
        let (agrees, line) = if has_row_lists {
            (matrix.support(row).eq(reader.list("row", row, degree, n)?), reader.last_line)
        } else {
            (matrix.support(row).count() == degree, row_degree_line)
        };
        if !agrees {
            let cause = format!("row {} disagrees with the column lists", row + 1);
            return Err(crate::Error::at_line(line, cause));
        }
    }
    match reader.lines.next() {
        Some(extra) => Err(extra.error("the alist should have ended before this line")),
        None => Ok(matrix),
    }
}

struct Reader<Lines: Iterator> {
    lines: std::iter::Peekable<Lines>,
    last_line: usize,
}

impl<'a, Lines: Iterator<Item = Line<'a>>> Reader<Lines> {
    fn error(&self, cause: String) -> crate::Error {
        crate::Error::at_line(self.last_line, cause)
    }

    fn numbers(&mut self, what: &str, count: Option<usize>) -> Result<Vec<usize>> {
        if count == Some(0) {
            return Ok(Vec::new());
        }
        let Some(line) = self.lines.next() else {
            return Err(self.error(format!("the file ends here, without {what}")));
        };
        self.last_line = line.number;
        let number = |field: &str| {
            let cause = || format!("expected a whole number in {what}, found {}", quoted(field));
            field.parse().map_err(|_| line.error(cause()))
        };
        let numbers: Vec<usize> = line.fields().map(number).collect::<Result<_>>()?;
        match count {
            Some(count) if count != numbers.len() => {
                Err(line
                    .error(format!("expected {what} ({count} numbers), found {}", numbers.len())))
            }
            _ => Ok(numbers),
        }
    }

    /// The ones of a column or row, counted from 0 and ascending.
    fn list(
        &mut self,
        kind: &str,
        index: usize,
        degree: usize,
        limit: usize,
    ) -> Result<Vec<usize>> {
        let is_padding = |line: &Line| line.fields().all(|field| field == "0");
        // Without padding, an empty list is a blank line, which never arrives here.
        if degree == 0 && !self.lines.peek().is_some_and(is_padding) {
            return Ok(Vec::new());
        }
        let name = format!("{kind} {}", index + 1);
        let mut entries = self.numbers(&format!("the list of {name}"), None)?;
        entries.retain(|&entry| entry != 0);
        entries.sort_unstable();
        if let Some(entry) = entries.last().filter(|&&entry| entry > limit) {
            Err(self.error(format!("{name} lists {entry}, outside the range 1 to {limit}")))
        } else if let Some(pair) = entries.windows(2).find(|pair| pair[0] == pair[1]) {
            Err(self.error(format!("{name} lists {} twice", pair[0])))
        } else if entries.len() != degree {
            Err(self
                .error(format!("{name} lists {} ones, but its degree is {degree}", entries.len())))
        } else {
            Ok(entries.into_iter().map(|entry| entry - 1).collect())
        }
    }
}
