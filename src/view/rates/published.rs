//! Other people's curves: the paper's Figure 1, and result files of the Kaiserslautern database.

use crate::error::quoted;
use crate::view::scene::Point;

/// Eb/N0 in dB against the frame error rate.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Published {
    pub title: String,
    pub points: Vec<Point>,
}

const LONGEST_TITLE: usize = 40;

/// From 1.0 dB in steps of 0.5, each from 100 errors; with the span fingerprint of the code.
const FIGURE_1: [(&str, [f64; 6]); 3] = [
    // Tanner (155,64)
    ("d97c39ca5258cc91", [6.89e-2, 1.79e-2, 4.75e-3, 7.75e-4, 6.37e-5, 4.11e-6]),
    // MacKay's 204.33.484
    ("93a82738b2a6440b", [1.19e-1, 4e-2, 6.57e-3, 6.02e-4, 7.68e-5, 1.56e-5]),
    // BCH (127,85)
    ("a62cf7575ffeb1e4", [4.05e-1, 1.77e-1, 5.74e-2, 1.5e-2, 2.14e-3, 1.98e-4]),
];

impl Published {
    pub fn in_paper(span_fingerprint: &str) -> Option<Self> {
        let (_, rates) = FIGURE_1.iter().find(|(code, _)| *code == span_fingerprint)?;
        let point = |(index, &rate)| (1.0 + 0.5 * index as f64, rate);
        Some(Self {
            title: "Helmling et al. (2014), Figure 1".into(),
            points: rates.iter().enumerate().map(point).collect(),
        })
    }

    /// `None` if the text has no table headed by Eb/N0 and FER, and so is some other kind of file.
    pub fn read(text: &str) -> Option<Result<Self, String>> {
        let lines: Vec<&str> = text.lines().map(str::trim).collect();
        let is_heading = |line: &&str| line.starts_with("Eb/N0") && line.contains("FER");
        lines.iter().position(is_heading).map(|heading| Self::from_lines(&lines, heading))
    }

    fn from_lines(lines: &[&str], heading: usize) -> Result<Self, String> {
        let channel = lines[..heading].iter().find_map(|line| line.strip_prefix("Channel:"));
        if let Some(channel) = channel.filter(|channel| !channel.contains("AWGN")) {
            return Err(format!(
                "its channel is {}, and only AWGN curves are read",
                quoted(channel.trim())
            ));
        }
        let column = fields(&lines[heading].replace("(dB)", "")).position(|name| name == "FER");
        let mut points: Vec<Point> = Vec::new();
        for (index, line) in lines.iter().enumerate().skip(heading + 1) {
            // The authors' names follow the table.
            if !line.starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first)) {
                continue;
            }
            let number = |column: usize| fields(line).nth(column)?.parse::<f64>().ok();
            let point = number(0).zip(number(column.unwrap_or(1)));
            let point =
                point.filter(|&(level, rate)| level.abs() <= 50.0 && (0.0..=1.0).contains(&rate));
            let point = point.ok_or_else(|| {
                format!("line {}: expected Eb/N0 in dB, and a rate from 0 to 1", index + 1)
            })?;
            // A logarithmic axis has no place for 0.
            if point.1 > 0.0 {
                points.insert(points.partition_point(|earlier| earlier.0 <= point.0), point);
            }
        }
        if points.is_empty() {
            return Err("its table has no error rate above 0".into());
        }
        let title =
            lines[..heading].iter().find(|line| !line.is_empty()).unwrap_or(&"Loaded curve");
        let title = title.trim_end_matches(" Simulation Results").chars();
        // What XML forbids would spoil an exported chart.
        let title =
            title.filter(|&letter| letter >= ' ' && !('\u{fffe}'..='\u{ffff}').contains(&letter));
        Ok(Self { title: title.take(LONGEST_TITLE).collect(), points })
    }
}

fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split([',', ';', ' ', '\t']).filter(|field| !field.is_empty())
}
