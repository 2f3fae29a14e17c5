//! How long it would take to try every codeword, as the message grows.

use crate::model::learn::drawing::{Drawing, Slider, Steps};
use crate::model::learn::examples::{Example, HAMMING, TANNER};
use crate::model::learn::figure::{Action, Figure};
use crate::model::learn::prose::decimal;
use mldec_core::wording::{count, grouped, roughly};

const MESSAGE_BITS: Steps = Steps { least: 1.0, most: 100.0, size: 1.0 };
const CODEWORDS_A_SECOND: f64 = 1e9;
const DAY: f64 = 86_400.0;
const YEAR: f64 = 365.25 * DAY;
const AGE_OF_THE_UNIVERSE: f64 = 13.8e9 * YEAR;

/// A number of message bits, on a ruler with codes and spans of time.
pub(crate) struct Growth {
    k: u32,
    /// What the ruler calls each code, and its message bits.
    codes: [(&'static str, usize); 2],
}

impl Growth {
    pub fn new() -> Self {
        let codes = [("our code", HAMMING), ("the code in part 6", TANNER)]
            .map(|(label, name)| (label, Example::named(name).code.k()));
        Self { k: codes[0].1 as u32, codes }
    }

    /// 2 to the power k, with every digit.
    fn codewords(&self) -> String {
        const LOWER_DIGITS: u128 = 10u128.pow(18);
        let all = 1u128 << self.k;
        match (all / LOWER_DIGITS) as u64 {
            0 => grouped(all as u64),
            // A leading 1 keeps the lower part's zeros.
            upper => grouped(upper) + &grouped((LOWER_DIGITS + all % LOWER_DIGITS) as u64)[1..],
        }
    }

    fn time(&self) -> String {
        let seconds = 2f64.powi(self.k as i32) / CODEWORDS_A_SECOND;
        let whole = |unit: f64, name| count((seconds / unit).round() as u64, name);
        match seconds {
            ..1e-6 => whole(1e-9, "nanosecond"),
            ..1e-3 => whole(1e-6, "microsecond"),
            ..1.0 => whole(1e-3, "millisecond"),
            ..120.0 => whole(1.0, "second"),
            ..7200.0 => whole(60.0, "minute"),
            _ if seconds < 2.0 * DAY => whole(3600.0, "hour"),
            _ if seconds < 2.0 * YEAR => whole(DAY, "day"),
            _ if seconds < 1e3 * YEAR => whole(YEAR, "year"),
            _ if seconds < 1e12 * YEAR => format!("{} years", roughly(seconds / YEAR)),
            _ => format!("{} trillion years", decimal(seconds / YEAR / 1e12, 1)),
        }
    }
}

impl Figure for Growth {
    fn draw(&self, _: &[f64]) -> Drawing {
        let mut drawing = Drawing::new(250.0);
        let (y, k) = (192.0, f64::from(self.k));
        let slider =
            Slider::new(0, "Message bits".into(), k, MESSAGE_BITS, [(24.0, y), (416.0, y)]);
        let group = drawing.group("ruler", "");
        group.text("muted", (220.0, 12.0), format!("{} give", count(self.k.into(), "message bit")));
        group.text("strong", (220.0, 36.0), format!("{} codewords", self.codewords()));
        group.text("muted", (220.0, 68.0), "and trying them all takes");
        group.text("huge", (220.0, 98.0), self.time());
        for (name, seconds, height) in [
            ("a second", 1.0, 24.0),
            ("a day", DAY, 42.0),
            ("a year", YEAR, 24.0),
            ("age of the universe", AGE_OF_THE_UNIVERSE, 24.0),
        ] {
            let x = slider.place_of((seconds * CODEWORDS_A_SECOND).log2()).0;
            group.line("rule", &[(x, y), (x, y - height)]);
            group.text("small muted", (x, y - height - 9.0), name);
        }
        for (name, k) in self.codes {
            let x = slider.place_of(k as f64).0;
            group.line("stroke green", &[(x, y), (x, y + 20.0)]);
            group.text("small strong green", (x, y + 30.0), name);
            group.text("small green", (x, y + 45.0), format!("{k} bits"));
        }
        drawing.slider(slider, MESSAGE_BITS.least);
        drawing
    }

    fn caption(&self) -> String {
        format!(
            "With {}, a computer that tries a billion codewords a second needs {} for each frame.",
            count(self.k.into(), "message bit"),
            self.time()
        )
    }

    fn apply(&mut self, action: Action) {
        if let Action::Slide(_, k) = action {
            self.k = k as u32;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_count_has_its_exact_digits() {
        let mut growth = Growth::new();
        for k in 1..=100 {
            growth.k = k;
            assert_eq!(growth.codewords().replace(',', ""), (1u128 << k).to_string());
            assert!(growth.codewords().split(',').skip(1).all(|group| group.len() == 3));
        }
    }
}
