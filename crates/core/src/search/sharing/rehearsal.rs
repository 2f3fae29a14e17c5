//! A shared search on one thread, for tests, with its messages held up at random.

use std::collections::VecDeque;

use super::{Ledger, Orders, Report, Sharer};
use crate::random::Random;
use crate::search::{Progress, Search};
use crate::{Code, Decoded, Settings, Status};

/// One frame, and how to go about it.
pub(crate) struct Rehearsal<'a> {
    pub code: &'a Code,
    pub settings: &'a Settings,
    pub llr: &'a [f64],
    pub cores: usize,
    /// After about this many turns the search is stopped.
    pub most_turns: usize,
}

/// What came of it.
pub(crate) struct Rehearsed {
    pub decoded: Decoded,
    /// The highest lower bound that the ledger gave at any time.
    pub highest_bound: f64,
    /// How many nodes changed hands.
    pub shares: usize,
    /// Whether the best codeword was found by another sharer than the lead.
    pub is_helpers_word: bool,
}

/// A sharer, and the messages on their way to it and from it.
#[derive(Default)]
struct Core {
    sharer: Option<Sharer>,
    orders: VecDeque<Orders>,
    reports: VecDeque<Report>,
    /// It passes up all but one in so many of its chances to act.
    sloth: usize,
    memory_limit_mb: u64,
}

impl Rehearsal<'_> {
    /// Shares the frame as early as it can be.
    pub fn run(&self, random: &mut Random) -> crate::error::Result<Rehearsed> {
        let mut search = Search::new(self.code, self.settings)?;
        search.start(self.llr)?;
        for _ in 0..100 * self.most_turns {
            if search.is_worth_sharing(0) {
                return Ok(self.share(search, random));
            } else if search.advance(&mut ()) != Progress::Working {
                break;
            }
        }
        let decoded = search.finish(Status::Stopped, &mut ());
        let highest_bound = decoded.lower_bound;
        Ok(Rehearsed { decoded, highest_bound, shares: 0, is_helpers_word: false })
    }

    fn share(&self, search: Search, random: &mut Random) -> Rehearsed {
        let (lead, report) = Sharer::lead(search);
        let mut ledger = Ledger::new(self.settings, report);
        let mut cores = vec![Core { sharer: Some(lead), sloth: 1, ..Core::default() }];
        let (mut turns, mut shares, mut is_helpers_word) = (0, 0, false);
        let mut highest_bound = f64::NEG_INFINITY;
        let longest_turn = random.pick(&[1, 4, 30, 300]);
        for _ in 0..10_000 * self.most_turns {
            highest_bound = highest_bound.max(ledger.lower_bound());
            if let Some(decoded) = ledger.outcome() {
                return Rehearsed { decoded, highest_bound, shares, is_helpers_word };
            }
            if cores.len() < self.cores && random.coin() && ledger.admit().is_some() {
                // What they were last allowed may now add up to more than the limit.
                cores.iter_mut().for_each(|core| core.memory_limit_mb = 0);
                cores.push(Core { sloth: random.pick(&[1, 1, 3, 20]), ..Core::default() });
            }
            let number = random.below(cores.len());
            let core = &mut cores[number];
            match random.below(3 * core.sloth) {
                0 if core.orders.len() + core.reports.len() < 3 => {
                    let Some(orders) = ledger.orders(number) else { continue };
                    core.memory_limit_mb = orders.memory_limit_mb;
                    core.orders.push_back(orders);
                    let allowed: u64 = cores.iter().map(|core| core.memory_limit_mb).sum();
                    assert!(allowed <= self.settings.memory_limit_mb);
                }
                1 => self.work(core, 1 + random.below(longest_turn)),
                2 => {
                    let Some(report) = core.reports.pop_front() else { continue };
                    (turns, shares) = (turns + 1, shares + report.given.len());
                    if ledger.record(number, report) {
                        is_helpers_word = number > 0;
                    }
                    if turns >= self.most_turns {
                        ledger.stop(Status::Stopped);
                    }
                }
                _ => {}
            }
        }
        panic!("the sharers wait for each other");
    }

    fn work(&self, core: &mut Core, mut slices: usize) {
        let Some(orders) = core.orders.pop_front() else { return };
        let join = || Sharer::join(self.code, self.settings, self.llr, &orders).unwrap();
        let sharer = core.sharer.get_or_insert_with(join);
        core.reports.push_back(sharer.take_turn(orders, &mut (), &mut |_| {
            slices -= 1;
            slices == 0
        }));
    }
}
