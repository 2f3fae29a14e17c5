//! Everything that shapes a search.

use std::time::Duration;

use super::Techniques;
use crate::lp::LpEngine;

/// A named starting point for [`Settings`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Preset {
    /// The algorithm as published, with the paper's parameters.
    Paper,
    /// Whatever is fastest while the answer stays exact. Its trees may change between releases.
    #[default]
    Fast,
}

/// Which open node is processed next.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selection {
    /// The newest.
    DepthFirst,
    /// The oldest.
    BreadthFirst,
    /// The one with the least bound.
    BestBound,
    /// Depth-first, with a best-bound choice now and then.
    Mixed,
}

/// The parameters and limits of a search. None of the parameters changes the optimum.
///
/// ```
/// # use mldec_core as mldec;
/// let mut settings = mldec::Settings::new(mldec::Preset::Paper);
/// settings.node_limit = Some(1_000);
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    pub(crate) preset: Preset,
    /// The preset's row of choices. Only tests and benchmarks mix their own.
    #[doc(hidden)]
    pub techniques: Techniques,
    /// Whether the search writes a proof for VeriPB. That turns the listing off, and keeps a frame on
    /// one core.
    #[doc(hidden)]
    pub writes_proof: bool,
    /// The LP solver. With [`LpEngine::Minilp`], "optimal" rests on a safety margin.
    pub lp: LpEngine,
    /// The node selection rule.
    pub selection: Selection,
    /// M: under the mixed rule, the nodes from one best-bound choice to the next.
    pub best_bound_interval: usize,
    /// δ: the mixed rule leaves a dive only if its bound is this far below the best codeword.
    pub best_bound_gap: f64,
    /// T: inactive cuts are removed when the LP has more cuts than this.
    pub row_limit: usize,
    /// R: the most rounds of redundant-check cuts at a node.
    pub rounds: usize,
    /// R_bb: the same at the root and at nodes chosen by best bound.
    pub best_bound_rounds: usize,
    /// γ: a cut is added only if it is violated by more than this.
    pub min_cutoff: f64,
    /// i: the order of re-encoding.
    pub reencoding_order: usize,
    /// The most sum-product iterations before re-encoding.
    pub iterations: usize,
    /// Whether a frame may be proved without a tree, by a dual witness or by listing codewords.
    pub shortcuts: bool,
    /// Ends a search after this long.
    pub time_limit: Option<Duration>,
    /// Ends a search after this many nodes.
    pub node_limit: Option<u64>,
    /// Ends a search whose tree and LP need more megabytes than this.
    pub memory_limit_mb: u64,
}

impl Settings {
    /// The preset's values, with no limit on time or nodes.
    pub fn new(preset: Preset) -> Self {
        let paper = Self {
            preset,
            techniques: Techniques::PAPER,
            writes_proof: false,
            lp: LpEngine::Dense,
            selection: Selection::Mixed,
            best_bound_interval: 30,
            best_bound_gap: 2.0,
            row_limit: 100,
            rounds: 5,
            best_bound_rounds: 100,
            min_cutoff: 0.2,
            reencoding_order: 2,
            iterations: 20,
            shortcuts: false,
            time_limit: None,
            node_limit: None,
            memory_limit_mb: 512,
        };
        match preset {
            Preset::Paper => paper,
            Preset::Fast => Self {
                techniques: Techniques::FAST,
                best_bound_interval: 3,
                min_cutoff: 0.05,
                // Keeping inactive cuts changes the time by less than a tenth, and costs memory.
                row_limit: 0,
                rounds: 10,
                best_bound_rounds: 50,
                shortcuts: true,
                ..paper
            },
        }
    }

    /// The preset that these settings started from.
    #[doc(hidden)]
    pub fn preset(&self) -> Preset {
        self.preset
    }

    /// The paper's parameters for the minimum distance.
    #[doc(hidden)]
    pub fn for_distance() -> Self {
        Self {
            best_bound_interval: 120,
            rounds: 1,
            best_bound_rounds: 1,
            min_cutoff: 0.3,
            ..Self::new(Preset::Paper)
        }
    }

    /// In bytes.
    pub(crate) fn memory_limit(&self) -> u64 {
        self.memory_limit_mb << 20
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::new(Preset::default())
    }
}
