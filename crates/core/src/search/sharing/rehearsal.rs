//! A shared search on one thread, for tests, with its messages held up at random.

use std::collections::VecDeque;

use super::{Ledger, Orders, Report, Sharer};
use crate::gf2::Bits;
use crate::ordered_statistics::OrderedStatistics;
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
    /// How many parts of the listing those others completed.
    pub helpers_parts: usize,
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
        Ok(self.go_on(search, 0, random))
    }

    /// Shares a pass of any shape, with a table of any size, that is to beat `rival`. Its division is
    /// aimed at `optimum`. `None` unless the frame begins with a listing.
    pub fn run_any_pass(
        &self,
        optimum: &Bits,
        rival: &Bits,
        random: &mut Random,
    ) -> Option<Rehearsed> {
        let mut search = Search::new(self.code, self.settings).unwrap();
        search.start(self.llr).unwrap();
        while search.root_listing().is_none() {
            if search.advance(&mut ()) != Progress::Working || search.nodes > 1 {
                return None;
            }
        }
        // The heuristic's word would hide a miss.
        search.incumbent.reset();
        search.suggest(rival).then_some(())?;
        let listing = &mut search.bounder.shortcuts.as_mut()?.listing;
        *listing = OrderedStatistics::new(self.code, random.pick(&[0, 300, 3_000, 1 << 20]));
        listing.start_pass_of_any_shape(&search.objective, search.incumbent.cost, optimum, random);
        Some(self.go_on(search, random.pick(&[0, 0, 1, 7]), random))
    }

    /// The lead works alone for `head_start` slices at least.
    fn go_on(&self, mut search: Search, head_start: usize, random: &mut Random) -> Rehearsed {
        for slice in 0..100 * self.most_turns {
            if slice >= head_start && search.is_worth_sharing(0) {
                return self.share(search, random);
            } else if search.advance(&mut ()) != Progress::Working {
                break;
            }
        }
        let decoded = search.finish(Status::Stopped, &mut ());
        let highest_bound = decoded.lower_bound;
        Rehearsed { decoded, highest_bound, shares: 0, is_helpers_word: false, helpers_parts: 0 }
    }

    fn share(&self, search: Search, random: &mut Random) -> Rehearsed {
        let (lead, report) = Sharer::lead(search);
        let mut ledger = Ledger::new(self.settings, report);
        let mut cores = vec![Core { sharer: Some(lead), sloth: 1, ..Core::default() }];
        let (mut turns, mut shares, mut is_helpers_word, mut helpers_parts) = (0, 0, false, 0);
        let mut highest_bound = f64::NEG_INFINITY;
        let longest_turn = random.pick(&[1, 4, 30, 300]);
        for _ in 0..10_000 * self.most_turns {
            highest_bound = highest_bound.max(ledger.lower_bound());
            if let Some(decoded) = ledger.outcome() {
                return Rehearsed {
                    decoded,
                    highest_bound,
                    shares,
                    is_helpers_word,
                    helpers_parts,
                };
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
                    helpers_parts += usize::from(number > 0 && report.listed.is_some());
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
