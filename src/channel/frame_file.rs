//! Files of LLR vectors: one frame a line, or a single frame as a column.

use crate::error::{Error, Result, quoted};
use crate::objective::check_frame;
use crate::text::{self, Line};

/// Every frame of the file, each checked to fit a code of length `n`.
pub(crate) fn read(file: &[u8], n: usize) -> Result<Vec<Vec<f64>>> {
    let text = text::decode(file)?;
    let mut frames: Vec<Vec<f64>> = text::lines(&text).map(numbers).collect::<Result<_>>()?;
    if frames.is_empty() {
        return Err(Error::Input("the file holds no frame".into()));
    }
    if n > 1 && frames.iter().all(|frame| frame.len() == 1) {
        frames = vec![frames.concat()];
    }
    for (index, frame) in frames.iter().enumerate() {
        check_frame(frame, n).map_err(|cause| Error::Frame(format!("frame {index}: {cause}")))?;
    }
    Ok(frames)
}

fn numbers(line: Line) -> Result<Vec<f64>> {
    let number = |field: &str| {
        field.parse().map_err(|_| line.error(format!("expected an LLR, found {}", quoted(field))))
    };
    line.fields().map(number).collect()
}
