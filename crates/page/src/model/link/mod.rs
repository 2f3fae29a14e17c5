//! The page's state as the fragment of a URL. `docs/formats.md` specifies it; links that users
//! have kept must open in every later release.

mod read;
mod write;

use std::rc::Rc;

use super::distance::Scope;
use super::framing::Framing;
use super::learn::Part;
use super::panel::{Panel, Tab};
use super::player::Pace;
use super::rates::{ChartOptions, Sweep};
use mldec_analysis::distance::Strategy;
use mldec_core::Channel;
use mldec_core::search::events::NodeId;
use mldec_core::simulation::DecoderKind;
use mldec_worker::job::{CodeSpec, FrameSpec, Job, Options};
use mldec_worker::protocol::Moment;

/// The value of `v`, which opens every link.
const VERSION: &str = "1";

/// Chat and mail programs cut longer links.
const MOST_MATRIX_BYTES: usize = 4_000;

/// Each with the level that suits the default code.
pub(crate) const CHANNELS: [(&str, Channel); 3] =
    [("awgn", Channel::Awgn(1.5)), ("bsc", Channel::Bsc(0.08)), ("bec", Channel::Bec(0.5))];

/// They go before the keys of a code, for the two matrices of a quantum one.
const MATRIX_PREFIXES: [&str; 2] = ["hx.", "hz."];

/// A frame of the Tanner code with about a hundred nodes, whose best codeword improves several times.
const EXAMPLE_SEED: u64 = 9802;

/// The seed of a link to the decoding tab that gives none. It is part of the format.
const UNSTATED_SEED: u64 = 1260;

/// All that an address says: what is computed, and how it is shown. The default is the first visit.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Link {
    pub tab: Tab,
    pub job: Job,
    /// Only on the "Minimum distance" tab.
    pub scope: Scope,
    /// What to simulate; only on the "Error rates" tab.
    pub sweep: Option<Sweep>,
    /// How that tab's chart is shown.
    pub chart: ChartOptions,
    /// The practical decoder that got this frame wrong in an error-rate run.
    pub failed_decoder: Option<DecoderKind>,
    pub moment: Moment,
    /// A node picked for inspection.
    pub selected: Option<NodeId>,
    /// The settings of the run to compare with.
    pub pinned: Option<Options>,
    pub pace: Pace,
    /// With the next field, the part of the tree's view that a link keeps; pan and zoom are not
    /// kept.
    pub by_bound: bool,
    pub collapses: bool,
    pub panels: Vec<Panel>,
    pub framing: Framing,
    /// The part of the article; only on the "Learn" tab, whose links say nothing else.
    pub part: Option<Part>,
}

impl Default for Link {
    fn default() -> Self {
        Self {
            tab: Tab::Decoding,
            job: Job {
                code: Rc::new(CodeSpec::Named("tanner-155-64".into())),
                frame: FrameSpec {
                    channel: CHANNELS[0].1,
                    seed: EXAMPLE_SEED,
                    index: 0,
                    edited: None,
                    is_from_file: false,
                },
                distance: None,
                options: Options::default(),
                choices: None,
            },
            scope: Scope::default(),
            sweep: None,
            chart: ChartOptions::default(),
            failed_decoder: None,
            moment: Moment::default(),
            selected: None,
            pinned: None,
            pace: Pace::default(),
            by_bound: false,
            collapses: false,
            panels: Vec::new(),
            framing: Framing::Workbench,
            part: None,
        }
    }
}

impl Link {
    /// A link to a part of the article, or to its top.
    pub fn to_article(part: Option<Part>) -> Self {
        Self { tab: Tab::Learn, part, ..Self::default() }
    }

    /// The matrices that the link carries or names, each with the prefix of its keys.
    pub fn codes(&self) -> Vec<(&'static str, &Rc<CodeSpec>)> {
        let Some(quantum) = &self.scope.quantum else { return vec![("", &self.job.code)] };
        let matrices = MATRIX_PREFIXES.into_iter().zip(quantum.matrices());
        matrices.filter_map(|(prefix, matrix)| Some((prefix, matrix.as_ref()?))).collect()
    }
}

/// The default search for the distance of `code`.
pub(crate) fn distance_job(code: Rc<CodeSpec>) -> Job {
    Job {
        code,
        distance: Some(Strategy::default()),
        options: Options::for_distance(),
        ..Link::default().job
    }
}

/// Whether a link can carry the code, rather than only name it.
pub(crate) fn fits_in_link(code: &CodeSpec) -> bool {
    code.own_matrix().is_none_or(|packed| packed.len() <= MOST_MATRIX_BYTES)
}
