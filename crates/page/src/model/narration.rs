//! What happened and why, in plain sentences with their numbers.

use super::player::Player;
use super::snapshot::{NodeState, Snapshot};
use mldec_core::Status;
use mldec_core::cuts::{CutSource, LoopEnd};
use mldec_core::heuristic::Guess;
use mldec_core::lp::{Cut, LpEngine, Solve, is_fractional};
use mldec_core::search::Question;
use mldec_core::search::events::{Decision, NodeOutcome, Phase, SelectionReason};
use mldec_core::wording::{count, figure, figures, grouped, interval};
use mldec_worker::protocol::Ending;

/// minilp gives no dual multipliers, so its bounds cannot be recomputed in exact arithmetic.
const MINILP_CAVEAT: &str =
    "With minilp, the proof rests on a safety margin, not on an integer certificate.";

/// The status line of a tree search.
pub(crate) fn player_status(player: &Player) -> String {
    let snapshot = player.snapshot();
    let sentence = match &player.failure {
        Some(cause) if snapshot.ending.is_some() => format!("The search cannot go on: {cause}."),
        _ if snapshot.focus.is_none() && player.is_moving() => "Working on the first node…".into(),
        _ if player.job.distance.is_some() => distance_status(&snapshot),
        _ => status(&snapshot),
    };
    let rests_on_margin =
        snapshot.is_proved() && player.job.options.settings().lp == LpEngine::Minilp;
    if rests_on_margin { format!("{sentence} {MINILP_CAVEAT}") } else { sentence }
}

/// Speaks of weights where the decoder speaks of costs.
fn distance_status(snapshot: &Snapshot) -> String {
    let Some(best) = snapshot.best else {
        let is_ready = snapshot.focus.is_none() && snapshot.ending.is_none();
        return if is_ready {
            "Ready. Press Run to search for the lightest non-zero codeword.".into()
        } else {
            status(snapshot)
        };
    };
    let known = format!(
        "The minimum distance is {}",
        interval((snapshot.lower as usize).max(1), best.word.weight())
    );
    match snapshot.ending.map(|ending| ending.status) {
        Some(Status::Optimal) => {
            format!("{known}. This was proved in {}.", count(snapshot.nodes_taken().into(), "node"))
        }
        Some(Status::Stopped) => format!("Stopped. {known}."),
        Some(limit) => format!("Ended by the {limit}. {known}."),
        None => format!("{known}. {}", status(snapshot)),
    }
}

/// The status line of a decoding. It depends on the moment alone, so going back restores it.
pub(crate) fn status(snapshot: &Snapshot) -> String {
    let step = snapshot.focus.map(|focus| match focus.decision {
        Some(decision) => decided(snapshot, decision),
        None => in_progress(snapshot, &focus),
    });
    match (snapshot.ending, snapshot.question, step) {
        (Some(ending), _, Some(step)) if ending.status == Status::Optimal => {
            format!("{} {step}", outcome(snapshot, ending))
        }
        (Some(ending), ..) => outcome(snapshot, ending),
        (_, Some(Question::WhichBit), Some(step)) => {
            format!("{step} Your turn: choose a bit to branch on.")
        }
        (_, Some(Question::WhichNode), Some(step)) => {
            format!("{step} Your turn: choose an open node.")
        }
        (.., Some(step)) => step,
        (.., None) => {
            "Ready. Press Run to search for the most likely codeword, or Step to go node by node."
                .into()
        }
    }
}

/// How the search ended, and what is known if that was not with a proof.
fn outcome(snapshot: &Snapshot, ending: Ending) -> String {
    let nodes = count(snapshot.nodes_taken().into(), "node");
    let (lower, upper) = figures(snapshot.lower, snapshot.upper);
    let cause = match ending.status {
        Status::Optimal => {
            return format!("The codeword with cost {upper} is proved optimal after {nodes}.");
        }
        Status::Stopped => "Stopped".into(),
        limit => format!("Ended by the {limit}"),
    };
    match (snapshot.best, snapshot.lower.is_finite()) {
        (None, _) => format!("{cause} before a codeword was found."),
        (Some(_), false) => format!(
            "{cause} after {nodes}, with no proof. The best codeword found has cost {upper}."
        ),
        (Some(_), true) => format!(
            "{cause} after {nodes}, with no proof. The best codeword found has cost {upper}, and none can be below {lower}."
        ),
    }
}

/// Why a node ended as it did: the tests of Algorithm 1, steps 4, 9 and 12.
pub(crate) fn why_decided(snapshot: &Snapshot, decision: &Decision) -> String {
    let node = snapshot.name_of(decision.node);
    let (bound, best) = figures(decision.bound, decision.upper);
    match decision.outcome {
        NodeOutcome::Infeasible => {
            format!("{node} is empty: no candidate codeword has its fixed bits.")
        }
        NodeOutcome::Skipped => format!(
            "{node} is skipped: the bound {bound} from its parent is not below the best codeword, {best}."
        ),
        NodeOutcome::Pruned => {
            format!("{node} is pruned: its bound {bound} is not below the best codeword, {best}.")
        }
        NodeOutcome::Solved if bound == best => format!(
            "{node} is solved: its bound {bound} is reached by a codeword, so nothing in it is better."
        ),
        NodeOutcome::Solved => {
            format!("{node} is solved: its best codeword has {bound}, which does not beat {best}.")
        }
        NodeOutcome::Branched { bit, .. } if bound == best => {
            format!(
                "{node} is split on bit {bit}: its bound {bound} is too close to the best codeword to call."
            )
        }
        NodeOutcome::Branched { bit, .. } => {
            format!(
                "{node} is split on bit {bit}: its bound {bound} is below the best codeword, {best}, so it may hide a better one."
            )
        }
    }
}

/// A finished step: what became of its node, and which overall bound it moved.
fn decided(snapshot: &Snapshot, decision: &Decision) -> String {
    let index = snapshot.moment.step as usize - 1;
    let before = index.checked_sub(1).map(|index| &snapshot.trace.steps[index].decision);
    let mut sentence = why_decided(snapshot, decision);
    if matches!(snapshot.node(0).phases.last(), Some(Phase::Listed { .. }))
        && decision.outcome == NodeOutcome::Solved
        && index == 0
    {
        sentence += " Listing the likeliest codewords spared the tree; to see one, turn off Shortcuts under Advanced.";
    }
    if let Some(before) = before.filter(|_| snapshot.ending.is_none()) {
        if decision.upper < before.upper {
            let (new, old) = figures(decision.upper, before.upper);
            sentence += &format!(" It found a new best codeword: {new}, down from {old}.");
        }
        if decision.lower > before.lower {
            sentence += &format!(
                " The overall lower bound rises to {}.",
                figures(decision.lower, before.lower).0
            );
        }
    }
    sentence
}

/// A step that is under way: its latest phase.
fn in_progress(snapshot: &Snapshot, focus: &NodeState) -> String {
    let node = snapshot.name_of(focus.node);
    match focus.phases.last().filter(|_| focus.missing.is_none()) {
        Some(Phase::Opened { pick, constraints, .. }) => {
            let fixed = match (snapshot.trace.origin(focus.node), constraints.fixed().weight()) {
                (None, 0) => "No bit is fixed, so it holds every codeword".into(),
                (None, known) => format!("It starts with {} known", count(known as u64, "bit")),
                (Some(origin), fixed) => {
                    format!(
                        "It fixes bit {} to {}, making {}",
                        origin.bit,
                        u8::from(origin.value),
                        count(fixed as u64, "fixed bit")
                    )
                }
            };
            format!("{node} is next, as {}. {fixed}.", why_picked(*pick))
        }
        Some(other) => format!("{node}: {}", phase(other)),
        None => {
            format!("{node}, phase {}: its details are not at hand yet.", snapshot.moment.phase)
        }
    }
}

/// The rule that chose the node (Algorithm 1, step 3).
pub(crate) fn why_picked(pick: SelectionReason) -> &'static str {
    match pick {
        SelectionReason::Root => "the root",
        SelectionReason::Newest => "the newest open node",
        SelectionReason::Oldest => "the oldest open node",
        SelectionReason::LeastBound => "the open node with the lowest bound",
        SelectionReason::ByHand => "your choice",
    }
}

/// Starts in lower case, to follow a node's name or a bullet.
pub(crate) fn phase(phase: &Phase) -> String {
    match phase {
        Phase::Opened { pick, .. } => format!("taken as {}.", why_picked(*pick)),
        Phase::Heuristic { guess, value, improved, .. } => format!(
            "{} finds a codeword with cost {}, {}.",
            match guess {
                Guess::SumProduct => "sum-product",
                Guess::Reencoding => "re-encoding",
                Guess::Both => "sum-product with re-encoding",
                Guess::Dithered => "a fresh guess, free of this node's fixed bits,",
            },
            figure(*value, 2),
            if *improved { "the best so far" } else { "no better than the best" }
        ),
        Phase::Solved { point, bound, end, improved } => {
            let bound = figure(*bound, 2);
            let lp = if *end == Solve::Nearly { "the LP, solved roughly," } else { "the LP" };
            match point.iter().filter(|&&value| is_fractional(value.into())).count() {
                _ if matches!(end, Solve::CutOff | Solve::Failed) => {
                    format!("the LP stops early, with the bound {bound}.")
                }
                _ if *improved && *end == Solve::Nearly => {
                    format!(
                        "{lp} reaches a codeword, the best so far, and gives the bound {bound}."
                    )
                }
                _ if *improved => {
                    format!("the LP's optimum is a codeword, and at {bound} the best so far.")
                }
                0 => format!("{lp} gives the bound {bound}, with every bit at 0 or 1."),
                fractional => format!(
                    "{lp} gives the bound {bound}, with {}.",
                    count(fractional as u64, "fractional bit")
                ),
            }
        }
        Phase::Cuts { source, cuts } => format!(
            "the LP point violates {} {}, added as {}.",
            if cuts.len() == 1 {
                "1 inequality".into()
            } else {
                format!("{} inequalities", cuts.len())
            },
            cut_source(*source),
            if cuts.len() == 1 { "a cut" } else { "cuts" }
        ),
        Phase::Balanced { bound } => format!(
            "wherever the codeword overrules the channel, its checks can make up for that from more reliable bits. \
             This proves the bound {} with no LP.",
            figure(*bound, 2)
        ),
        Phase::Listed { candidates, bound, improved } => format!(
            "ordered-statistics search lists every codeword that could be below {}, {} in all, and finds {}.",
            figure(*bound, 2),
            grouped(*candidates),
            if *improved { "a new best" } else { "none better than the best" }
        ),
    }
}

pub(crate) fn cut_source(source: CutSource) -> &'static str {
    match source {
        CutSource::Rows => "from H",
        CutSource::RedundantChecks => "from a redundant check",
    }
}

/// Why more cuts did not spare a node from branching.
pub(crate) fn why_cutting_ended(end: LoopEnd) -> &'static str {
    match end {
        LoopEnd::NoCutFound => {
            "Neither H nor redundant checks gave a cut deeper than the minimum, γ."
        }
        LoopEnd::RoundLimit => {
            "No round of redundant checks was left, and H alone had little or nothing to add."
        }
        LoopEnd::Stalled => "The last rounds of cuts had closed too little of the gap to go on.",
        LoopEnd::Codeword | LoopEnd::CutOff => {
            "The LP's optimum is a codeword, but another may tie with it to within round-off."
        }
        LoopEnd::ZeroWord => {
            "The LP's optimum is the zero word, which does not count, so any free bit serves."
        }
        LoopEnd::NumericalTrouble => {
            "The LP ran into numerical trouble, so the node keeps the bound proved before."
        }
    }
}

/// A cut as text, such as `x1 + x5 + x6 − x2 ≤ 2`.
pub(crate) fn inequality(cut: Cut) -> String {
    let added: Vec<String> = cut.odd_set().map(|bit| format!("x{bit}")).collect();
    let subtracted: String = cut.others().map(|bit| format!(" − x{bit}")).collect();
    format!("{}{subtracted} ≤ {}", added.join(" + "), cut.right_side())
}
