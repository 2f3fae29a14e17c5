//! The counts of one decoder at one noise level.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    Right,
    Wrong,
    /// A limit ended the search first.
    Undecided,
}

/// One decoder on one frame.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Trial {
    pub verdict: Verdict,
    pub nodes: u64,
    pub seconds: f64,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub frames: u64,
    pub errors: u64,
    pub undecided: u64,
    /// Totals over the frames.
    pub nodes: u64,
    pub seconds: f64,
}

impl Tally {
    pub(super) fn count(&mut self, Trial { verdict, nodes, seconds }: Trial) {
        let (errors, undecided) =
            ((verdict == Verdict::Wrong).into(), (verdict == Verdict::Undecided).into());
        self.add(&Self { frames: 1, errors, undecided, nodes, seconds });
    }

    pub fn add(&mut self, other: &Self) {
        self.frames = self.frames.saturating_add(other.frames);
        self.errors = self.errors.saturating_add(other.errors);
        self.undecided = self.undecided.saturating_add(other.undecided);
        self.nodes = self.nodes.saturating_add(other.nodes);
        self.seconds += other.seconds;
    }

    /// The frames not known to be right.
    pub fn failures(&self) -> u64 {
        self.errors.saturating_add(self.undecided)
    }

    pub fn per_frame(&self, total: f64) -> f64 {
        total / self.frames.max(1) as f64
    }

    pub fn error_rate(&self) -> f64 {
        self.per_frame(self.failures() as f64)
    }

    /// Wilson's 95% interval, with undecided frames right at its lower end and wrong at its upper.
    pub fn interval(&self) -> (f64, f64) {
        const Z: f64 = 1.959_963_984_540_054;
        if self.frames == 0 {
            return (0.0, 1.0);
        }
        let frames = self.frames as f64;
        let end = |count: f64, side: f64| {
            let spread = Z * (count * (frames - count) / frames + Z * Z / 4.0).sqrt();
            ((count + Z * Z / 2.0 + side * spread) / (frames + Z * Z)).clamp(0.0, 1.0)
        };
        (
            if self.errors == 0 { 0.0 } else { end(self.errors as f64, -1.0) },
            end(self.failures() as f64, 1.0).max(self.error_rate()),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_interval_is_wilsons_and_undecided_frames_widen_it() {
        let interval = |errors, undecided| {
            let (low, high) =
                Tally { frames: 100, errors, undecided, ..Tally::default() }.interval();
            format!("{low:.4} {high:.4}")
        };
        assert_eq!(
            [interval(10, 0), interval(0, 0), interval(10, 40)],
            ["0.0552 0.1744", "0.0000 0.0370", "0.0552 0.5962"]
        );
    }
}
