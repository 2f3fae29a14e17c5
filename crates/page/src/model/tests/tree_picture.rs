//! Where the tree puts its nodes, what fades, and how it moves.

use std::collections::BTreeMap;

use super::Visit;
use super::playback::{WEAK, large, small};
use crate::model::palette::Ink;
use crate::model::scene::{Point, Scene};
use crate::model::search::Msg;
use crate::model::tree::{self, Motion, Pointing, TreeView};
use mldec_core::search::events::{NodeId, NodeOutcome};
use mldec_worker::protocol::Moment;

const SIZE: Point = (900.0, 400.0);

fn by_bound() -> TreeView {
    TreeView { by_bound: true, ..TreeView::default() }
}

fn draw(visit: &Visit, view: &TreeView, motion: &Motion) -> Scene {
    tree::draw(&visit.player().snapshot(), view, Pointing::default(), motion, SIZE).0
}

fn places(scene: &Scene) -> BTreeMap<NodeId, Point> {
    scene.targets.iter().map(|&(at, node)| (node, at)).collect()
}

/// The marks in `ink` that are not fully opaque.
fn faded_marks(scene: &Scene, ink: Ink) -> usize {
    let faded = scene.paths.iter().filter(|(style, _)| style.opacity < 1.0);
    let inked = faded
        .filter(|(style, _)| style.fill == Some(ink) || style.stroke.is_some_and(|it| it.0 == ink));
    inked.map(|(_, path)| path.0.matches('M').count()).sum()
}

#[test]
fn a_large_tree_is_summarised_and_a_small_one_collapses_on_request() {
    let drawn = |visit: &Visit, view: &TreeView| {
        let places = places(&draw(visit, view, &Motion::default()));
        assert!(
            places.values().all(|(x, y)| (0.0..=SIZE.0).contains(x) && (0.0..=SIZE.1).contains(y))
        );
        places.len()
    };
    assert!((50..2_000).contains(&drawn(&large(), &TreeView::default())));
    let mut visit = small();
    let all = visit.send(Msg::GoTo(Moment::END)).player().trace.entries.len();
    assert_eq!(drawn(&visit, &by_bound()), all);
    assert!(drawn(&visit, &TreeView { collapses: true, ..TreeView::default() }) < all / 3);
}

/// Noise gives distinct bounds; the BSC and a distance search give many equal ones.
#[test]
fn by_bound_a_lower_cost_lies_lower_and_no_row_is_crowded() {
    for search in [
        "code=tanner-155-64&seed=9802&step=80",
        "code=tanner-155-64&bsc=0.11&seed=1&step=60",
        "code=bch-63-45&tab=distance&method=paper&step=60",
    ] {
        let visit = Visit::to(&format!("v=1&{search}"));
        let places = places(&draw(&visit, &by_bound(), &Motion::default()));
        let player = visit.player();
        let snapshot = player.snapshot();
        let has_own_bound = |node: &NodeId| {
            let outcome = snapshot.node(*node).decision.map(|decision| decision.outcome);
            !matches!(outcome, None | Some(NodeOutcome::Skipped | NodeOutcome::Infeasible))
        };
        let mut bounded: Vec<NodeId> = places.keys().copied().filter(has_own_bound).collect();
        assert!(bounded.len() > 30, "{search}: {}", bounded.len());
        // From the bottom of the screen to its top.
        bounded.sort_by(|a, b| places[b].1.total_cmp(&places[a].1));
        assert!(bounded.is_sorted_by_key(|&node| snapshot.bound_of(node)), "{search}");
        for five in bounded.windows(5) {
            assert!(places[&five[0]].1 - places[&five[4]].1 > 4.0, "{search}");
        }
        for (&node, at) in places.iter().skip(1) {
            assert!(at.1 < places[&snapshot.trace.origin(node).unwrap().parent].1, "{search}");
        }
    }
}

#[test]
fn children_grow_out_of_their_parent_and_come_to_rest() {
    let (mut visit, mut motion, view) = (small(), Motion::default(), TreeView::default());
    visit.send(Msg::Step);
    let at_rest = draw(&visit, &view, &motion);
    let reach = |scene: &Scene| places(scene)[&1].1 - places(scene)[&0].1;
    motion.follow(1, 0.0);
    assert_eq!(reach(&draw(&visit, &view, &motion)), 0.0);
    motion.follow(1, 0.05);
    assert!((1.0..reach(&at_rest) - 1.0).contains(&reach(&draw(&visit, &view, &motion))));
    motion.follow(1, 1.0);
    assert!(!motion.is_under_way() && draw(&visit, &view, &motion) == at_rest);

    // Neither a leap nor a step back has a cause to show.
    for steps in [30, 29] {
        motion.follow(steps, 0.0);
        assert!(!motion.is_under_way());
    }
}

#[test]
fn an_open_node_fades_just_when_the_best_codeword_passes_its_bound() {
    let (view, at_rest, mut most) = (TreeView::default(), Motion::default(), 0);
    for seed in 20..30 {
        // Depth-first, a new codeword lies below all open nodes' parents, and so cannot pass their bounds.
        let mut visit = Visit::to(&format!(
            "v=1&code=golay-24-12&awgn=1&seed={seed}&selection=breadth-first&{WEAK}"
        ));
        while !visit.send(Msg::Step).player().is_at_end() && visit.player().trace.len() < 80 {
            let player = visit.player();
            let snapshot = player.snapshot();
            let lost = snapshot
                .open_nodes()
                .filter(|&node| snapshot.bound_of(node) > snapshot.upper)
                .count();
            assert_eq!(faded_marks(&draw(&visit, &view, &at_rest), Ink::Muted), lost);
            most = most.max(lost);
        }
    }
    assert!(most > 0);
}
