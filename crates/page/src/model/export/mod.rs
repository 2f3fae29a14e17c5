//! The files that the user can save: which are on offer, and what goes into each.

mod search;
mod spectrum;

use super::chart::{Curve, bounds_svg};
use super::page::Page;
use super::panel::Tab;
use super::tree::{self, Motion, Pointing};
use mldec_chart::picture::{PRINT_DPI, pgfplots, svg_for_print};
use mldec_chart::{Chart, csv};
use mldec_core::code::formats::write::Format;

/// Pixels. They do not depend on the window, so that everyone gets the same picture.
const TREE_SIZE: (f64, f64) = (1200.0, 675.0);
const BOUNDS_SIZE: (u32, u32) = (800, 400);

/// What a browser takes an inch of an SVG to be.
const PIXELS_PER_INCH: f64 = 96.0;

/// A file that can be made from the page's state.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Export {
    Svg(Figure),
    /// Written as SVG, for the browser to turn into pixels.
    Png(Figure),
    BoundsCsv,
    TraceJson,
    SpectrumCsv,
    /// The chart of error rates as a LaTeX document.
    Pgfplots,
    /// The points of that chart, bounds and loaded curves included.
    ChartCsv,
    CountsCsv,
    CountsJson,
    /// The result for each frame of a file.
    DecodedCsv,
    /// All codewords of minimum weight, or all the lightest logical operators.
    Codewords,
    /// The parity-check matrix.
    Matrix(Format),
    /// What a proof for VeriPB is about: the checks and the costs.
    Problem,
    /// That proof.
    Proof,
}

/// A picture that can leave the page.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Figure {
    Tree,
    Bounds,
    Spectrum,
    Rates,
}

impl Export {
    /// The entries of the Export menu on the tab on show, each with its label.
    pub fn menu(page: &Page) -> &'static [(&'static str, Self)] {
        const OF_TREE: &[(&str, Export)] = &[
            ("Tree as SVG", Export::Svg(Figure::Tree)),
            ("Tree as PNG", Export::Png(Figure::Tree)),
            ("Bounds as SVG", Export::Svg(Figure::Bounds)),
            ("Bounds as PNG", Export::Png(Figure::Bounds)),
            ("Bounds as CSV", Export::BoundsCsv),
            ("Trace as JSON", Export::TraceJson),
        ];
        const OF_ENUMERATION: &[(&str, Export)] = &[
            ("Bounds as SVG", Export::Svg(Figure::Bounds)),
            ("Bounds as PNG", Export::Png(Figure::Bounds)),
        ];
        const OF_SPECTRUM: &[(&str, Export)] = &[
            ("Spectrum as SVG", Export::Svg(Figure::Spectrum)),
            ("Spectrum as PNG", Export::Png(Figure::Spectrum)),
            ("Spectrum as CSV", Export::SpectrumCsv),
            OF_ENUMERATION[0],
            OF_ENUMERATION[1],
        ];
        const OF_RATES: &[(&str, Export)] = &[
            ("Chart as SVG", Export::Svg(Figure::Rates)),
            ("Chart as PNG", Export::Png(Figure::Rates)),
            ("Chart for pgfplots", Export::Pgfplots),
            ("Chart as CSV", Export::ChartCsv),
            ("Counts as CSV", Export::CountsCsv),
            ("Counts as JSON", Export::CountsJson),
        ];
        const OF_RATES_CHART: &[(&str, Export)] = OF_RATES.split_at(4).0;
        let (entries, has_results) = match page.tab {
            _ if page.shows_tree() => (OF_TREE, page.search().player.read().has_begun()),
            Tab::Rates if page.rates.simulation.has_counts() => (OF_RATES, true),
            Tab::Rates => (OF_RATES_CHART, !page.rates.loaded.curves.is_empty()),
            _ => (
                if page.distance.strategy().up_to > 0 { OF_SPECTRUM } else { OF_ENUMERATION },
                page.distance.enumeration.inquiry.is_some(),
            ),
        };
        if has_results { entries } else { &[] }
    }

    pub fn file_name(self, page: &Page) -> String {
        let of_proof = page.proof.as_ref().map_or("", |proof| &proof.stem);
        let (stem, extension) = match self {
            Self::Svg(figure) => (figure.name(), "svg"),
            Self::Png(figure) => (figure.name(), "png"),
            Self::BoundsCsv => ("bounds", "csv"),
            Self::TraceJson => ("trace", "json"),
            Self::SpectrumCsv => ("spectrum", "csv"),
            Self::Pgfplots => ("rates", "tex"),
            Self::ChartCsv => ("chart", "csv"),
            Self::CountsCsv => ("rates", "csv"),
            Self::CountsJson => ("rates", "json"),
            Self::DecodedCsv => ("decoded", "csv"),
            Self::Codewords => ("codewords", "txt"),
            Self::Matrix(format) => ("H", format.extension()),
            Self::Problem => return format!("{of_proof}.opb"),
            Self::Proof => return format!("{of_proof}.pbp"),
        };
        format!("mldec-{stem}.{extension}")
    }

    /// The media type of what [`Self::write`] gives.
    pub fn media_type(self) -> &'static str {
        match self {
            Self::Svg(_) | Self::Png(_) => "image/svg+xml",
            Self::BoundsCsv
            | Self::SpectrumCsv
            | Self::ChartCsv
            | Self::CountsCsv
            | Self::DecodedCsv => "text/csv",
            Self::TraceJson | Self::CountsJson => "application/json",
            Self::Pgfplots | Self::Codewords | Self::Matrix(_) => "text/plain",
            // As plain text, a browser might add ".txt" to the name.
            Self::Problem | Self::Proof => "application/octet-stream",
        }
    }

    /// Hands the text to `out` in pieces, since a million nodes would not fit in one string.
    pub fn write(self, page: &Page, out: &mut dyn FnMut(String)) {
        let player = page.search().player.read();
        match self {
            Self::Svg(figure) | Self::Png(figure) => out(figure.svg(page)),
            Self::BoundsCsv => search::bounds_csv(&player.snapshot()).for_each(out),
            Self::TraceJson => {
                let link = format!("#{}", page.link().to_fragment());
                search::trace_json(&player.snapshot(), &link).for_each(out);
            }
            Self::SpectrumCsv => out(spectrum::csv(&page.distance.enumeration)),
            Self::Pgfplots => out(pgfplots(&rates_chart(page))),
            Self::ChartCsv => out(csv::chart(&rates_chart(page))),
            Self::CountsCsv => out(csv::counts(&page.rates.simulation.rows(&page.shared.code))),
            Self::CountsJson => {
                let rows = page.rates.simulation.rows(&page.shared.code);
                out(serde_json::to_string(&rows).expect("plain data") + "\n")
            }
            Self::DecodedCsv => {
                page.decode.file_decoding().into_iter().flat_map(|it| it.to_csv()).for_each(out)
            }
            Self::Codewords => {
                page.distance.enumeration.inquiry.iter().for_each(|inquiry| inquiry.list_words(out))
            }
            Self::Matrix(format) => {
                if let Some(code) = page.shared.code.facts() {
                    format.write(&code.checks, out);
                }
            }
            Self::Problem => page.proof.iter().for_each(|proof| out(proof.problem.clone())),
            Self::Proof => page.proof.iter().flat_map(|proof| &proof.pieces).cloned().for_each(out),
        }
    }
}

impl Figure {
    /// The pixels of its PNG for each of its SVG: enough for a slide, or for a journal.
    pub fn png_density(self) -> f64 {
        if self == Self::Rates { PRINT_DPI / PIXELS_PER_INCH } else { 2.0 }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Tree => "tree",
            Self::Bounds => "bounds",
            Self::Spectrum => "spectrum",
            Self::Rates => "rates",
        }
    }

    fn svg(self, page: &Page) -> String {
        let (search, theme) = (page.search(), page.shared.theme);
        let player = search.player.read();
        match self {
            Self::Tree => {
                let pointing = Pointing { node: player.selected, bit: page.shared.pointed_bit };
                let (snapshot, at_rest) = (player.snapshot(), Motion::default());
                let (scene, _) = tree::draw(&snapshot, &search.tree, pointing, &at_rest, TREE_SIZE);
                tree::with_legend(scene).to_svg(theme)
            }
            Self::Bounds if page.shows_tree() => {
                let pinned = search.rival().map(|it| Curve::new(&it.read().snapshot()));
                bounds_svg(&Curve::new(&player.snapshot()), pinned.as_ref(), theme, BOUNDS_SIZE)
            }
            Self::Bounds => {
                bounds_svg(&page.distance.enumeration.curve(), None, theme, BOUNDS_SIZE)
            }
            Self::Spectrum => spectrum::figure(&page.distance.enumeration).to_svg(theme),
            Self::Rates => svg_for_print(&rates_chart(page)),
        }
    }
}

fn rates_chart(page: &Page) -> Chart {
    Chart::new(&page.rates.contents(&page.shared.code))
}
