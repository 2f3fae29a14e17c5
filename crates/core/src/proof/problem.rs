//! The problem that a proof is about, in the OPB format: the checks of H and the integer costs.
//!
//! A check says that the sum of its bits is even. So it is an equation with a few more variables,
//! the binary digits of that sum: `z7_4` is the digit worth 4 in row 7.

use super::text::{Id, Text};
use crate::Code;
use crate::gf2::Bits;
use crate::objective::{Cost, Objective};

/// A code's part of the problem, which is the same for every frame.
pub(super) struct Problem {
    code: Code,
    equations: Text,
    digit_count: usize,
}

impl Problem {
    pub fn new(code: &Code) -> Self {
        let (mut equations, mut digit_count) = (Text::default(), 0);
        for row in 0..code.m() {
            for bit in code.checks().support(row) {
                equations.put("+1").literal(bit, true).put(" ");
            }
            for worth in digit_worths(code, row) {
                equations.digits(-worth);
                put_digit(&mut equations, row, worth, true).put(" ");
                digit_count += 1;
            }
            equations.put("= 0 ;\n");
        }
        Self { code: code.clone(), equations, digit_count }
    }

    /// The two inequalities that the equation at `index` counts as: at least, and at most. The rows
    /// of H come first, and then the known bits.
    pub fn halves(index: usize) -> [Id; 2] {
        [2 * index as Id + 1, 2 * index as Id + 2]
    }

    /// As VeriPB counts them. In a distance search, the last says that the word is not zero.
    pub fn constraint_count(&self, objective: &Objective) -> Id {
        2 * self.equation_count(objective) as Id + Id::from(objective.excludes_zero())
    }

    fn equation_count(&self, objective: &Objective) -> usize {
        self.code.m() + objective.known().fixed().weight()
    }

    pub fn text(&self, objective: &Objective) -> Vec<u8> {
        let (n, known, mut text) = (self.code.n(), objective.known(), Text::default());
        let lines = self.equation_count(objective) + usize::from(objective.excludes_zero());
        text.put("* #variable=").number((n + self.digit_count) as u64);
        text.put(" #constraint=").number(lines as u64).put("\n");
        if objective.excludes_zero() {
            text.put(
                "* The minimum distance of a binary linear code. xJ is bit J, counted from 0.\n",
            );
        } else {
            text.put("* Maximum-likelihood decoding. xJ is bit J, counted from 0.\n");
            text.put("* Scale: a bit's LLR is its cost times ").put(&scale(objective)).put("\n");
        }
        text.put("min:");
        for bit in 0..n {
            put_term(&mut text, objective, bit);
        }
        text.put(" ;\n* The rows of H. The sum of a row's bits is even: zR_W is its binary digit worth W.\n");
        text.bytes.extend_from_slice(&self.equations.bytes);
        if known.fixed().weight() > 0 {
            text.put("* The bits with an infinite LLR.\n");
        }
        for bit in known.fixed().ones() {
            text.put("+1").literal(bit, true).put(" =").number(known.values().get(bit)).put(" ;\n");
        }
        if objective.excludes_zero() {
            text.put("* The word is not zero.\n");
            for bit in 0..n {
                text.put("+1").literal(bit, true).put(" ");
            }
            text.put(">= 1 ;\n");
        }
        text.bytes
    }

    /// Logs a codeword, which adds the constraint that the objective is below its own.
    pub fn put_solution(&self, text: &mut Text, word: &Bits) -> Id {
        text.put("soli");
        for bit in 0..word.len() {
            text.literal(bit, word.get(bit));
        }
        for (row, check) in self.code.checks().rows().enumerate() {
            let sum: u32 = check.iter().zip(word.words()).map(|(a, b)| (a & b).count_ones()).sum();
            for worth in digit_worths(&self.code, row) {
                put_digit(text, row, worth, i128::from(sum) & worth != 0);
            }
        }
        text.add()
    }

    /// The constraint that the objective is at least that of a word with this `cost`.
    pub fn put_lower_bound(text: &mut Text, objective: &Objective, cost: Cost) {
        for bit in (0..objective.llr().len()).filter(|&bit| objective.weight(bit) > 0) {
            put_term(text, objective, bit);
        }
        text.put(" >=").number(Self::value(objective, cost));
    }

    /// The problem's objective for a word with this `cost`.
    pub fn value(objective: &Objective, cost: Cost) -> i128 {
        cost - objective.hard_decision().ones().map(|bit| objective.weight(bit)).sum::<Cost>()
    }
}

/// 2, 4, 8 and so on, as far as the row's sum can reach. Even an empty row has one.
fn digit_worths(code: &Code, row: usize) -> impl Iterator<Item = i128> {
    let weight: u32 = code.checks().row(row).iter().map(|word| word.count_ones()).sum();
    (1..=weight.max(2).ilog2()).map(|digit| 1 << digit)
}

fn put_digit(text: &mut Text, row: usize, worth: i128, value: bool) -> &mut Text {
    text.put(if value { " z" } else { " ~z" }).digits(row as i128).put("_").digits(worth)
}

fn put_term(text: &mut Text, objective: &Objective, bit: usize) {
    text.put(if objective.hard_decision().get(bit) { " -" } else { " +" });
    text.digits(objective.weight(bit)).literal(bit, true);
}

/// The LLR that a cost of 1 stands for. A tiny power of two is clearer as such than in decimals.
fn scale(objective: &Objective) -> String {
    let step = objective.llr_distance(1);
    match libm::frexp(step) {
        (0.5, exponent) if exponent.abs() > 10 => format!("2^{}", exponent - 1),
        _ => step.to_string(),
    }
}
