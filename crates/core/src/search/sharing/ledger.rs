//! The books of a shared search: who holds which work, the best codeword, and the limits.

use std::collections::VecDeque;
use std::mem::take;

use super::dealer::Dealer;
use super::{Assignment, Level, Orders, Report, Share, Standing};
use crate::gf2::Bits;
use crate::objective::{Cost, UNREACHABLE};
use crate::search::{Decoded, Settings, Status};

/// Directs the sharers of one frame, which are numbered from 0 for the [lead](super::Sharer::lead).
/// It does no work of its own and knows no clock. While the lead is alone, the search is node for
/// node the unshared one.
///
/// A sharer may be given further orders before it has reported on the last.
pub struct Ledger {
    accounts: Vec<Account>,
    best: (Bits, Level),
    /// A bound on the whole code.
    floor: Level,
    /// While the lead waits for the parts of a pass to be listed.
    dealer: Option<Dealer>,
    node_limit: u64,
    memory_limit_mb: u64,
    /// Why no further turn may begin, if the books themselves do not show it.
    stopped: Option<Status>,
}

/// What the ledger knows of one sharer.
struct Account {
    /// As last reported.
    standing: Standing,
    /// The nodes that will go with its next orders.
    inbox: Vec<Share>,
    /// Those that it has not reported on, oldest first.
    turns: VecDeque<Turn>,
    /// The cost of the best codeword that it knows, or has been sent.
    heard: Cost,
    /// Whether another sharer has been asked to give it nodes.
    is_awaiting: bool,
}

/// What a turn under way has been entrusted with.
struct Turn {
    /// Of the shares in its orders.
    bound: Level,
    /// How many nodes it may open.
    nodes: u64,
    /// Who gets the nodes that it gives away.
    taker: Option<usize>,
}

impl Account {
    fn new(standing: Standing) -> Self {
        let (inbox, turns) = (Vec::new(), VecDeque::new());
        Self { standing, inbox, turns, heard: UNREACHABLE, is_awaiting: false }
    }

    /// Of all that the sharer holds or is being sent.
    fn bound(&self) -> Level {
        let kept = self.standing.bound.min(least_bound(&self.inbox));
        self.turns.iter().fold(kept, |least, turn| least.min(turn.bound))
    }
}

fn least_bound(shares: &[Share]) -> Level {
    shares.iter().fold(Level::HIGHEST, |least, share| least.min(share.bound))
}

impl Ledger {
    /// With the lead as the only sharer, and its first report.
    pub fn new(settings: &Settings, report: Report) -> Self {
        Self {
            accounts: vec![Account::new(report.standing)],
            best: report.best,
            floor: report.floor,
            dealer: report.offer.map(Dealer::new),
            node_limit: settings.node_limit.unwrap_or(u64::MAX),
            memory_limit_mb: settings.memory_limit_mb,
            stopped: None,
        }
    }

    /// Opens an account for one more sharer and gives its number, unless the search is ending or
    /// the memory limit is too tight to be divided further.
    pub fn admit(&mut self) -> Option<usize> {
        let sharer = self.accounts.len();
        let part = self.helper_memory_mb(sharer as u64);
        let fits = |account: &Account| account.standing.wanted_memory_mb <= part;
        (self.accounts.iter().all(fits) && self.status().is_none()).then(|| {
            let idle = Standing {
                bound: Level::HIGHEST,
                nodes: 0,
                is_within_node: false,
                wanted_memory_mb: 0,
            };
            self.accounts.push(Account::new(idle));
            sharer
        })
    }

    /// Begins a turn of `sharer`, if there is anything for it to do.
    pub fn orders(&mut self, sharer: usize) -> Option<Orders> {
        let (bound, nodes) = (self.accounts[sharer].bound().cost, self.node_allowance());
        if self.status().is_some() {
            return None;
        }
        let assignment = self.dealer.as_mut().and_then(|dealer| dealer.assign(sharer));
        if let Some(Assignment::EndPass { .. }) = assignment {
            self.dealer = None;
        }
        let can_open_node = bound < self.best.1.cost && nodes > 0;
        let has_work = match &self.dealer {
            Some(dealer) => dealer.holds_part(sharer),
            None => can_open_node || self.accounts[sharer].standing.is_within_node,
        };
        if !has_work {
            return None;
        }
        let taker = self.neediest(bound);
        let give_below = taker.map(|taker| {
            self.accounts[taker].is_awaiting = true;
            self.accounts[taker].bound().cost
        });
        let helpers = self.accounts.len() as u64 - 1;
        let part = self.helper_memory_mb(helpers);
        let memory_limit_mb =
            if sharer == 0 { self.memory_limit_mb - helpers * part } else { part };
        let (account, (word, best)) = (&mut self.accounts[sharer], &self.best);
        let word = (best.cost < account.heard).then(|| word.clone());
        account.heard = best.cost;
        account.turns.push_back(Turn { bound: least_bound(&account.inbox), nodes, taker });
        let shares = take(&mut account.inbox);
        Some(Orders { shares, word, assignment, nodes, memory_limit_mb, give_below })
    }

    /// Equal parts, except that the lead keeps a quarter at least: its listing has been sized for
    /// the whole limit.
    fn helper_memory_mb(&self, helpers: u64) -> u64 {
        let limit = self.memory_limit_mb;
        (limit / (helpers + 1)).min((limit - limit / 4) / helpers.max(1))
    }

    /// A part of the nodes that are neither opened nor promised, so that the limit is met exactly.
    fn node_allowance(&self) -> u64 {
        let turns = self.accounts.iter().flat_map(|account| &account.turns);
        let promised = turns.fold(self.nodes(), |sum, turn| sum + turn.nodes);
        self.node_limit.saturating_sub(promised).div_ceil(2 * self.accounts.len() as u64)
    }

    /// The sharer whose work is least promising, if its bound is above `bound`. An idle one has the
    /// highest of all.
    fn neediest(&self, mut bound: Cost) -> Option<usize> {
        let mut neediest = None;
        for (sharer, account) in self.accounts.iter().enumerate() {
            if !account.is_awaiting && account.bound().cost > bound {
                (neediest, bound) = (Some(sharer), account.bound().cost);
            }
        }
        neediest
    }

    /// Ends the oldest turn of `sharer`. Says whether it brought a better codeword.
    pub fn record(&mut self, sharer: usize, report: Report) -> bool {
        let account = &mut self.accounts[sharer];
        let turn = account.turns.pop_front().expect("a report answers orders");
        account.standing = report.standing;
        account.heard = account.heard.min(report.best.1.cost);
        match turn.taker.map(|taker| &mut self.accounts[taker]) {
            Some(taker) => {
                taker.inbox.extend(report.given);
                taker.is_awaiting = false;
            }
            None => assert!(report.given.is_empty(), "nodes would drop off the books"),
        }
        if let Some(candidates) = report.listed {
            self.dealer.as_mut().expect("a part was dealt").strike_off(sharer, candidates);
        }
        if let Some(outline) = report.offer {
            let earlier = self.dealer.replace(Dealer::new(outline));
            assert!(earlier.is_none(), "parts would drop off the books");
        }
        // Alone, the lead closes its nodes one by one with this bound, as an unshared search does.
        if self.accounts.len() > 1 {
            self.floor = self.floor.max(report.floor);
        }
        if report.is_out_of_memory {
            self.stop(Status::MemoryLimit);
        }
        let is_better = report.best.1.cost < self.best.1.cost;
        if is_better {
            self.best = report.best;
        }
        is_better
    }

    /// Begins no further turn, for a `reason` that only the caller can know.
    pub fn stop(&mut self, reason: Status) {
        assert!(reason != Status::Optimal, "only the books can show that");
        self.stopped.get_or_insert(reason);
    }

    /// Set once the turns under way are the last. They may still turn a limit into a proof.
    pub fn status(&self) -> Option<Status> {
        if self.is_proved() {
            return Some(Status::Optimal);
        }
        let is_out_of_nodes = self.nodes() >= self.node_limit
            && self.accounts.iter().all(|account| !account.standing.is_within_node);
        self.stopped.or(is_out_of_nodes.then_some(Status::NodeLimit))
    }

    fn bound(&self) -> Level {
        self.accounts.iter().map(Account::bound).fold(Level::HIGHEST, Level::min).max(self.floor)
    }

    fn is_proved(&self) -> bool {
        self.bound().cost >= self.best.1.cost
    }

    fn nodes(&self) -> u64 {
        self.accounts.iter().map(|account| account.standing.nodes).sum()
    }

    /// No codeword has a lower objective.
    pub fn lower_bound(&self) -> f64 {
        let best = self.best.1.value;
        if self.is_proved() { best } else { self.bound().value.min(best) }
    }

    /// The result, once the search has ended and the last turn is reported.
    pub fn outcome(&self) -> Option<Decoded> {
        let is_at_rest = self.accounts.iter().all(|account| account.turns.is_empty());
        self.status().filter(|_| is_at_rest).map(|status| Decoded {
            status,
            codeword: self.best.0.to_bools(),
            objective: self.best.1.value,
            lower_bound: self.lower_bound(),
            nodes: self.nodes(),
        })
    }
}
