//! For tests: passes in shapes that the forecast would choose only far beyond brute force.

use super::division::Division;
use super::forecast::{MOST_ROUND_BITS, Plan};
use super::{OrderedStatistics, WorkAllowance};
use crate::gf2::Bits;
use crate::objective::{Cost, Objective};
use crate::random::Random;

impl OrderedStatistics {
    /// Begins a pass with any split, any rounds, any classes and any division. If it is divided, one of the two
    /// budgets only just pays for `word`, and the other only just fails to or is far too small.
    pub fn start_pass_of_any_shape(
        &mut self,
        objective: &Objective,
        target: Cost,
        word: &Bits,
        random: &mut Random,
    ) {
        let pass = &mut self.pass;
        pass.load(objective);
        pass.plan_undivided(objective, target);
        let (whole, hard_decision) = (&mut pass.whole, objective.hard_decision());
        let (n, rank) = (word.len(), whole.basis.pivots.len());
        whole.plan = any_plan(rank, random);
        if whole.budget > 0 && random.coin() {
            let division = pass.division.get_or_insert_with(|| Division::new(whole));
            division.divide_prices(whole, random.below(rank + 1), random.below(n), hard_decision);
            let minor = &division.sides[1].prices;
            let share: i32 = word.differences(hard_decision).map(|bit| minor[bit]).sum();
            let minor_budget = (share - random.pick(&[0, 1])).clamp(0, whole.budget - 1);
            division.divide_budget(whole, minor_budget, pass.sweep.table.capacity);
            division.sides.iter_mut().for_each(|side| side.plan = any_plan(rank, random));
            pass.is_divided = true;
        }
        self.begin(WorkAllowance { work: 1e6, prelude_reach: 0.0 });
    }
}

fn any_plan(rank: usize, random: &mut Random) -> Plan {
    let checks = random.below(rank.min(10) + 1);
    let round_bits = random.below(checks.min(MOST_ROUND_BITS) + 1);
    // It sets the width of the levels and, less the tables' work, the number of classes.
    let (work, table_work) = random.pick(&[(1e3, 0.0), (1e4, 0.0), (1e7, 1e9), (1e8, 1e7)]);
    Plan {
        round_bits,
        key_bits: checks - round_bits,
        heads_per_tail: random.pick(&[0.01, 0.3, 1.0, 8.0]),
        work: work + table_work,
        table_work,
    }
}
