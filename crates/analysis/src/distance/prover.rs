//! Does the tasks of an inquiry: one for each thread or worker.

use super::credit::FirstMeeting;
use super::plan::Plan;
use super::schedule::{Round, Schedule};
use super::task::Work;
use super::{Agenda, Findings, Subject, Task};
use mldec_core::enumeration::{
    CensusTaker, CodewordWalk, Goal, Path, Problem, SupportSearch, SystematicGenerator, Tails,
    guess,
};
use mldec_core::gf2::Echelon;
use mldec_core::random::Random;
use mldec_core::simulation::Shard;

/// Does tasks, and keeps the tables that they share. It holds no part of a proof, so any prover can
/// take any task.
pub struct Prover {
    /// For each of the agenda's plans.
    workshops: Vec<(Problem, Workshop)>,
}

impl Prover {
    /// `agenda` must have been made for `subject`.
    pub fn new(subject: &Subject, agenda: Agenda) -> Self {
        let set_up = |(problem, plan): (Problem, Plan)| {
            let checks = problem.code.echelon().clone();
            (
                problem,
                Workshop {
                    plan,
                    checks,
                    supports: None,
                    census: None,
                    round: None,
                    first_meeting: None,
                },
            )
        };
        Self { workshops: subject.problems().into_iter().zip(agenda.plans).map(set_up).collect() }
    }

    /// Works until the task is done or its budget is spent.
    #[inline(never)]
    pub fn work(&mut self, task: Task) -> Findings {
        let Task { ticket, work, upper, keeps_words, shard, budget } = task;
        let (problem, workshop) = &mut self.workshops[ticket.plan];
        let goal = workshop.plan.goal;
        // Guesses need count nothing: the proof will meet their words anyway.
        let is_guess = matches!(work, Work::Guess);
        let goal = if is_guess { Goal::distance_alone(goal.divisor) } else { goal };
        let mut walk = CodewordWalk::new(problem, goal, upper);
        if !is_guess {
            (walk.budget, walk.keeps_words) = (budget.max(1), keeps_words);
        }
        match work {
            Work::Guess => {
                // Shards guess differently, so that between them they find more.
                let mut random = Random::new(1 + shard.number % shard.of, ticket.number);
                while walk.effort < budget {
                    guess(&mut workshop.checks, &mut random, &mut walk);
                }
            }
            Work::Weigh { paths } => workshop.weigh(problem, shard, paths, &mut walk),
            Work::Explore { round, paths } if workshop.plan.schedule.sets().is_empty() => {
                workshop.grow_supports(problem, round, shard, paths, &mut walk);
            }
            Work::Explore { round, paths } => workshop.enumerate(round, shard, paths, &mut walk),
        }
        let CodewordWalk { words, tally, unexplored, nodes, effort, .. } = walk;
        Findings { ticket, words, tally, unexplored, nodes, effort }
    }
}

/// A plan with its tables, each built when it is first needed.
struct Workshop {
    plan: Plan,
    /// Solved for whichever information set came last.
    checks: Echelon,
    supports: Option<SupportSearch>,
    census: Option<CensusTaker>,
    /// The round of enumeration that came last, with its tables.
    round: Option<(Round, SystematicGenerator, Option<Tails>)>,
    first_meeting: Option<FirstMeeting>,
}

impl Workshop {
    fn weigh(
        &mut self,
        problem: &Problem,
        shard: Shard,
        paths: Vec<Path>,
        walk: &mut CodewordWalk,
    ) {
        let census = self.plan.census.expect("the plan has a census");
        let taker =
            self.census.get_or_insert_with(|| CensusTaker::new(&problem.code, census.is_of_dual));
        walk.share = taker.share(shard);
        follow(paths, walk, &mut |path, walk| taker.explore(path, walk));
    }

    fn grow_supports(
        &mut self,
        problem: &Problem,
        round: Round,
        shard: Shard,
        paths: Vec<Path>,
        walk: &mut CodewordWalk,
    ) {
        let search = self
            .supports
            .get_or_insert_with(|| SupportSearch::new(problem, &self.plan.symmetry.orbit_of));
        walk.share = search.share(round.weight, round.weight <= walk.goal.up_to, shard);
        follow(paths, walk, &mut |path, walk| search.explore(round.weight, path, walk));
    }

    fn enumerate(&mut self, round: Round, shard: Shard, paths: Vec<Path>, walk: &mut CodewordWalk) {
        if walk.goal.is_counting() && self.first_meeting.is_none() {
            self.first_meeting = Some(self.first_meeting());
        }
        self.round.take_if(|(last, ..)| *last != round);
        let (_, generator, tails) = self.round.get_or_insert_with(|| {
            self.checks.reorder(&self.plan.schedule.sets()[round.set].order);
            (round, SystematicGenerator::new(&self.checks), None)
        });
        let Some(shape) = generator.shape(round.weight, walk.limit) else { return };
        tails.take_if(|tails| tails.shape != shape);
        let tails = tails.get_or_insert_with(|| generator.tails(shape));
        let credit = |word: &_| self.first_meeting.as_ref()?.credit(word, round.set, round.weight);
        walk.share = generator.share(round.weight, shard);
        follow(paths, walk, &mut |path, walk| generator.explore(tails, &credit, path, walk));
    }

    fn first_meeting(&mut self) -> FirstMeeting {
        let sets = self.plan.schedule.sets().iter();
        let sets: Vec<_> = sets.map(|set| set.positions(&mut self.checks)).collect();
        match self.plan.schedule {
            Schedule::SymmetricSet { .. } => {
                FirstMeeting::among_images(&sets[0], &self.plan.symmetry)
                    .expect("the planner has seen that they fit")
            }
            _ => FirstMeeting::AmongSets(sets),
        }
    }
}

/// Explores one path after another until the budget is spent, and leaves the rest with the walk.
fn follow(
    mut paths: Vec<Path>,
    walk: &mut CodewordWalk,
    explore: &mut dyn FnMut(&[u16], &mut CodewordWalk),
) {
    // A tree too small to share out goes to one shard whole.
    if !walk.is_own() {
        return;
    }
    while let Some(path) = paths.pop_if(|_| !walk.is_spent()) {
        explore(&path, walk);
    }
    walk.unexplored.append(&mut paths);
}
