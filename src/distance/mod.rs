//! The minimum distance of a code.

mod css;
mod enumeration;
mod supervisor;
mod tree;

pub use css::{CssDistance, css_distance};
pub use enumeration::pursue;
pub use tree::distance_by_tree;

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use mldec_analysis::distance::{Strategy, Subject};
use mldec_core::gf2::Bits;

use crate::{Code, DistanceMethod, Error, Settings, Spectrum, Status};
use supervisor::Supervisor;

/// How a minimum distance is searched for. None of the choices changes the distance.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct DistanceSettings {
    /// How the lower bound is proved.
    pub method: DistanceMethod,
    /// Whether to collect every codeword of minimum weight. [`DistanceMethod::Tree`] cannot.
    pub count: bool,
    /// Counts the codewords of every weight up to this, without keeping them; see
    /// [`Distance::spectrum`]. [`DistanceMethod::Tree`] cannot.
    pub up_to: Option<usize>,
    /// Whether to look for light codewords at random.
    pub random_search: bool,
    /// Whether to look for permutations that keep the code.
    pub symmetry: bool,
    /// Whether to round bounds up if all weights are even, or multiples of 4.
    pub divisibility: bool,
    /// `None` for one on each core. [`DistanceMethod::Tree`] uses only the caller's.
    pub threads: Option<NonZeroUsize>,
    /// The limits on time, nodes and memory, and the parameters of [`DistanceMethod::Tree`].
    pub search: Settings,
}

impl Default for DistanceSettings {
    fn default() -> Self {
        Self {
            method: DistanceMethod::Automatic,
            count: false,
            up_to: None,
            random_search: true,
            symmetry: true,
            divisibility: true,
            threads: None,
            search: Settings::for_distance(),
        }
    }
}

impl DistanceSettings {
    /// The part that shapes an enumeration.
    #[doc(hidden)]
    pub fn strategy(&self) -> Strategy {
        Strategy {
            method: self.method,
            guesses: self.random_search,
            uses_symmetry: self.symmetry,
            uses_divisibility: self.divisibility,
            counts: self.count,
            up_to: self.up_to.unwrap_or(0),
        }
    }

    /// Refuses settings that are out of range or at odds, and a code with no distance.
    #[doc(hidden)]
    pub fn check(&self, subject: &Subject) -> Result<(), Error> {
        self.search.validate()?;
        let refusal = match self.method {
            _ if subject.k() == 0 => return Err(Error::Input(subject.no_distance().into())),
            DistanceMethod::Tree if matches!(subject, Subject::Css(_)) => {
                "the paper's method is for classical codes; use another method for a CSS code"
            }
            DistanceMethod::Tree if self.count || self.up_to.is_some() => {
                "the paper's method finds one codeword only; use another method to count them"
            }
            _ => return Ok(()),
        };
        Err(Error::Setting(refusal.into()))
    }
}

/// What a search has shown of the minimum distance.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Distance {
    /// [`Status::Optimal`] if the two bounds are equal and any count is complete; otherwise what
    /// ended the search.
    pub status: Status,
    /// No non-zero codeword is lighter.
    pub lower_bound: usize,
    /// The weight of `codeword`.
    pub upper_bound: usize,
    /// The lightest non-zero codeword found.
    pub codeword: Vec<bool>,
    /// The nodes of the tree, or the supports or codewords visited.
    pub nodes: u64,
    /// The method that was used; never [`DistanceMethod::Automatic`].
    pub method: DistanceMethod,
    /// What was chosen and why, a sentence each.
    pub reasons: Vec<String>,
    /// If [`DistanceSettings::up_to`] was set. After an early end, some counts are lower bounds.
    ///
    /// ```
    /// let mut settings = mldec::DistanceSettings::default();
    /// settings.up_to = Some(12);
    /// let distance = mldec::minimum_distance(&mldec::Code::named("golay-24-12")?, &settings)?;
    /// let spectrum = distance.spectrum.expect("it was asked for");
    /// let counts = spectrum.counts().filter_map(|(weight, count)| Some((weight, count.to_u64()?)));
    /// assert!(counts.filter(|&(_, count)| count > 0).take(2).eq([(8, 759), (12, 2576)]));
    /// # Ok::<(), mldec::Error>(())
    /// ```
    pub spectrum: Option<Spectrum>,
    /// Kept packed, since they may fill the memory limit as they are.
    lightest: Option<BTreeSet<Bits>>,
}

impl Distance {
    /// Every codeword of minimum weight, if [`DistanceSettings::count`] was set and all were found.
    pub fn lightest_codewords(&self) -> Option<impl ExactSizeIterator<Item = Vec<bool>>> {
        self.lightest.as_ref().map(|words| words.iter().map(Bits::to_bools))
    }
}

/// How far a search has come.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct DistanceProgress {
    /// The distance is at least this.
    pub lower_bound: usize,
    /// It is at most this.
    pub upper_bound: usize,
    /// The share of the work that is done, unless a lighter codeword shortens it; `None` while
    /// there is no estimate.
    pub share_done: Option<f64>,
    /// The time still needed, likewise.
    pub seconds_left: Option<f64>,
}

/// Finds the least weight of a non-zero codeword, and proves it. Fails if the code has no such word,
/// or if the settings are out of range or at odds.
///
/// Punctured bits count like any other. For the code that is sent, pass [`Code::sent_code`].
///
/// ```
/// use mldec::{Code, DistanceSettings, Status, minimum_distance};
///
/// let mut settings = DistanceSettings::default();
/// settings.count = true;
/// let distance = minimum_distance(&Code::named("golay-24-12")?, &settings)?;
/// assert_eq!((distance.status, distance.upper_bound), (Status::Optimal, 8));
/// assert_eq!(distance.lightest_codewords().map(|words| words.len()), Some(759));
/// # Ok::<(), mldec::Error>(())
/// ```
pub fn minimum_distance(code: &Code, settings: &DistanceSettings) -> Result<Distance, Error> {
    minimum_distance_with(code, settings, |_| ControlFlow::Continue(()))
}

/// [`minimum_distance`], calling `watch` some ten times a second. If that breaks, the search ends
/// with [`Status::Stopped`] and the bounds that it has.
///
/// ```
/// use std::ops::ControlFlow;
/// use mldec::{Code, DistanceSettings, Status, minimum_distance_with};
///
/// let code = Code::named("bch-255-131")?;
/// let distance = minimum_distance_with(&code, &DistanceSettings::default(), |progress| {
///     if progress.lower_bound >= 5 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
/// })?;
/// assert_eq!(distance.status, Status::Stopped);
/// assert!((5..=37).contains(&distance.lower_bound) && distance.upper_bound >= 37);
/// # Ok::<(), mldec::Error>(())
/// ```
pub fn minimum_distance_with(
    code: &Code,
    settings: &DistanceSettings,
    mut watch: impl FnMut(&DistanceProgress) -> ControlFlow<()>,
) -> Result<Distance, Error> {
    if settings.method == DistanceMethod::Tree {
        return tree::search(code, settings, &mut watch);
    }
    let mut found = enumeration::search(&Subject::Classical(code.clone()), settings, &mut watch)?;
    Ok(found.swap_remove(0))
}
