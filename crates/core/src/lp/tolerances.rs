//! Every floating-point tolerance, on the LP's scale, where costs and variables are at most 1.
//!
//! With the dense engine none of them can make an answer wrong, only a search slower.

/// A coordinate this close to 0 or 1 counts as integral; the syndrome check has the last word.
pub(crate) const INTEGRALITY: f64 = 1e-6;

/// A cut must be violated by this much, well above [`PRIMAL`], or it could be added forever.
pub(crate) const VIOLATION: f64 = 1e-5;

/// A basic variable may be this far out of its range.
pub(super) const PRIMAL: f64 = 1e-8;

/// A reduced cost may have the wrong sign by this much, in exchange for a larger pivot.
pub(super) const DUAL: f64 = 1e-13;

/// The smallest pivot: dividing by less would magnify round-off beyond repair.
pub(super) const PIVOT: f64 = 1e-7;

/// A tableau entry below this is the round-off of a zero, and its row needs no update.
pub(super) const ZERO: f64 = 1e-13;

/// A bound this close to its target is worth refining, and an objective must pass a cutoff by this
/// much before the solve stops.
pub(super) const NEAR: f64 = 1e-7;

/// Perturbed costs must stay close enough to share an optimal basis with the true ones.
pub(super) const MOST_PERTURBATION: f64 = 1e-6;

/// Perturbed costs must differ by more than [`DUAL`] to break ties.
pub(super) const LEAST_PERTURBATION: f64 = 1e-11;

/// What minilp's objective may be wrong by, per bit: twice its own internal tolerance.
pub(super) const MINILP_ERROR: f64 = 2e-8;
