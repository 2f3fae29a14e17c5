//! The distance by the paper's section V: its decoder, with every cost 1 and the zero word excluded.

use std::ops::ControlFlow;

use mldec_analysis::distance::{Subject, Symmetry};
use mldec_core::clock::Stopwatch;
use mldec_core::search::Search;

use super::{Distance, DistanceProgress, DistanceSettings, Supervisor};
use crate::{Code, Decoded, DistanceMethod, Error, Status};

/// Says of a running search whether it should end, and why.
pub type StopRule<'a> = &'a mut dyn FnMut(&Search) -> Option<Status>;

pub(super) fn search(
    code: &Code,
    settings: &DistanceSettings,
    watch: &mut dyn FnMut(&DistanceProgress) -> ControlFlow<()>,
) -> Result<Distance, Error> {
    distance_by_tree(code, settings, watch, |search, reason_to_stop| {
        Ok(search.run_until(|search| reason_to_stop(search)))
    })
}

/// The same, with `drive` to run the search, for a caller that takes its proof meanwhile.
pub fn distance_by_tree<Failure: From<Error>>(
    code: &Code,
    settings: &DistanceSettings,
    watch: &mut dyn FnMut(&DistanceProgress) -> ControlFlow<()>,
    drive: impl FnOnce(&mut Search, StopRule) -> Result<Decoded, Failure>,
) -> Result<Distance, Failure> {
    settings.check(&Subject::Classical(code.clone()))?;
    let mut supervisor = Supervisor::new(settings.search.time_limit, Stopwatch::start());
    let may_use_symmetry = settings.symmetry && !settings.search.writes_proof;
    let is_transitive = may_use_symmetry && Symmetry::detect(code).is_transitive();
    let mut search = Search::for_distance(code, &settings.search, is_transitive)?;
    let found = drive(&mut search, &mut |search| {
        supervisor.reason_to_stop(|_| watch(&progress(search, code)))
    })?;
    let mut reasons = vec!["The paper's branch and bound, with every cost 1.".into()];
    reasons.extend(is_transitive.then(|| {
        "Verified against H: symmetry moves every position to 0, so bit 0 is fixed to 1.".into()
    }));
    reasons.extend(
        settings
            .search
            .writes_proof
            .then(|| "Symmetry is not used, since the proof would have to cover it.".into()),
    );
    let DistanceProgress { lower_bound, upper_bound, .. } = progress(&search, code);
    Ok(Distance {
        status: found.status,
        lower_bound,
        upper_bound,
        codeword: found.codeword,
        nodes: found.nodes,
        method: DistanceMethod::Tree,
        reasons,
        spectrum: None,
        lightest: None,
    })
}

fn progress(search: &Search, code: &Code) -> DistanceProgress {
    // Both are whole weights, so the conversion is exact; before the first codeword one is infinite.
    let (lower, upper) = search.bounds();
    debug_assert!(lower.fract() == 0.0 && (upper.fract() == 0.0 || upper.is_infinite()));
    DistanceProgress {
        lower_bound: lower as usize,
        upper_bound: (upper as usize).min(code.n()),
        share_done: None,
        seconds_left: None,
    }
}
