//! What sets `fast` apart from the published algorithm, as one named choice for each difference.
//!
//! A preset is a row of these choices. None of them can change the optimum, so any mixture is
//! exact; the tests try each alone, and `benches/techniques.rs` times `fast` without each.

/// Which free bit a node is split on: Algorithm 1, step 13.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BranchingRule {
    /// The one whose LP value is closest to 1/2: the paper's section III-B.
    ClosestToHalf,
    /// The fractional one that the LP would pay most to move. Trying both children of several bits
    /// first (strong branching) gives no fewer nodes than this estimate.
    HardestToMove,
}

/// Which child of a branching a depth-first search takes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FirstChild {
    /// The one that fixes the bit to 1, since the paper appends it to the list last.
    One,
    /// The one that agrees with the channel, where a better codeword is likelier.
    HardDecision,
}

/// The ways in which a search may go beyond the paper.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Techniques {
    /// The LP is only approached, by improving one multiplier at a time in 16-bit integers. A node
    /// that needs more digits goes to the simplex method.
    pub dual_ascent: bool,
    /// Redundant checks are tried sooner and avoid bits that are cheap to move, and only their
    /// deepest cuts are added.
    pub selective_cuts: bool,
    /// A child resumes from its parent's LP, rather than from that of the node before it.
    pub inherited_tableaux: bool,
    /// A bit is fixed in both children if its reduced cost shows that the other value cannot win.
    pub reduced_cost_fixing: bool,
    /// A bit is fixed if the checks and the node's fixed bits leave it only one value.
    pub check_propagation: bool,
    /// See [`BranchingRule`].
    pub branching: BranchingRule,
    /// See [`FirstChild`].
    pub first_child: FirstChild,
    /// Only the root runs the heuristic under its own constraints. Elsewhere the LP's points lead to
    /// better codewords sooner.
    pub rare_heuristic: bool,
    /// A sparse code's tree repeats the root's heuristic now and then, on LLRs with a little noise.
    pub dithering: bool,
    /// In sum-product, a check's messages count at once and not in the next iteration.
    pub layered_schedule: bool,
    /// A codeword that sum-product converges to is the candidate, with no re-encoding.
    pub trusted_convergence: bool,
    /// If the settings allow shortcuts, a sparse code's frame may be proved by a dual witness.
    pub dual_witness: bool,
    /// If the settings allow shortcuts, a frame may be proved by listing its likeliest codewords.
    pub listing: bool,
}

/// Turns one technique on or off.
pub type Switch = fn(&mut Techniques, bool);

impl Techniques {
    /// The algorithm as published. Its settings turn the shortcuts off, but a user may turn them on.
    pub const PAPER: Self = Self {
        dual_ascent: false,
        selective_cuts: false,
        inherited_tableaux: false,
        reduced_cost_fixing: false,
        check_propagation: false,
        branching: BranchingRule::ClosestToHalf,
        first_child: FirstChild::One,
        rare_heuristic: false,
        dithering: false,
        layered_schedule: false,
        trusted_convergence: false,
        dual_witness: true,
        listing: true,
    };

    /// Everything.
    pub const FAST: Self = Self {
        dual_ascent: true,
        selective_cuts: true,
        inherited_tableaux: true,
        reduced_cost_fixing: true,
        check_propagation: true,
        branching: BranchingRule::HardestToMove,
        first_child: FirstChild::HardDecision,
        rare_heuristic: true,
        dithering: true,
        layered_schedule: true,
        trusted_convergence: true,
        dual_witness: true,
        listing: true,
    };

    /// Each choice by name, for the tests and the benchmark that go through them one by one.
    pub const SWITCHES: [(&str, Switch); 13] = [
        ("dual ascent", |row, on| row.dual_ascent = on),
        ("selective cuts", |row, on| row.selective_cuts = on),
        ("inherited tableaux", |row, on| row.inherited_tableaux = on),
        ("reduced-cost fixing", |row, on| row.reduced_cost_fixing = on),
        ("check propagation", |row, on| row.check_propagation = on),
        ("weighted branching", |row, on| {
            row.branching = if on { Self::FAST.branching } else { Self::PAPER.branching };
        }),
        ("hard decision first", |row, on| {
            row.first_child = if on { Self::FAST.first_child } else { Self::PAPER.first_child };
        }),
        ("rare heuristic", |row, on| row.rare_heuristic = on),
        ("dithering", |row, on| row.dithering = on),
        ("layered schedule", |row, on| row.layered_schedule = on),
        ("trusted convergence", |row, on| row.trusted_convergence = on),
        ("dual witness", |row, on| row.dual_witness = on),
        ("listing", |row, on| row.listing = on),
    ];
}
