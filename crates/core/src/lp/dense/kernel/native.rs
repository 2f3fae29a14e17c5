//! Plain loops that the compiler vectorises: once for any processor, and once for AVX2.
#![allow(unsafe_code)]

use super::{BasicVariables, LANES, least_of, lesser, substitute_with, total};
use crate::lp::tolerances;

macro_rules! kernel {
    ($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)? $body:block) => {
        $(#[$doc])*
        pub(in crate::lp::dense) fn $name($($argument: $type),*) $(-> $output)? {
            #[cfg(target_arch = "x86_64")]
            if is_x86_feature_detected!("avx2") {
                #[target_feature(enable = "avx2")]
                fn avx2($($argument: $type),*) $(-> $output)? $body
                // SAFETY: the processor was just seen to have AVX2.
                return unsafe { avx2($($argument),*) };
            }
            $body
        }
    };
}

#[inline(always)]
fn add_group(target: &mut [f64; LANES], factor: f64, source: [f64; LANES]) {
    let old = *target;
    *target = std::array::from_fn(|lane| old[lane] + factor * source[lane]);
}

#[inline(always)]
fn add_groups(row: &mut [f64], factor: f64, other: &[f64]) {
    for (target, source) in row.as_chunks_mut().0.iter_mut().zip(other.as_chunks().0) {
        add_group(target, factor, *source);
        // Keeps the compiler from vectorising across groups, which would shuffle them.
        std::hint::black_box(());
    }
}

#[inline(always)]
fn add_to_four([a, b, c, d]: [&mut [f64]; 4], factors: [f64; 4], other: &[f64]) {
    let (a, b) = (a.as_chunks_mut().0, b.as_chunks_mut().0);
    let (c, d) = (c.as_chunks_mut().0, d.as_chunks_mut().0);
    for ((((a, b), c), d), &source) in a.iter_mut().zip(b).zip(c).zip(d).zip(other.as_chunks().0) {
        add_group(a, factors[0], source);
        add_group(b, factors[1], source);
        add_group(c, factors[2], source);
        add_group(d, factors[3], source);
        std::hint::black_box(());
    }
}

kernel! {
    /// `row += factor * other`
    fn add_scaled(row: &mut [f64], factor: f64, other: &[f64]) {
        add_groups(row, factor, other);
    }
}

kernel! {
    /// See [`substitute_with`].
    fn substitute(entries: &mut [f64], column: usize, addend: &[f64], factors: &mut [f64]) {
        let one = |row: &mut [f64], factor| add_groups(row, factor, addend);
        let four = |rows: [&mut [f64]; 4], factors| add_to_four(rows, factors, addend);
        substitute_with(entries, column, addend, factors, one, four);
    }
}

kernel! {
    /// Of four rows of one length, whose sums then do not wait for each other.
    fn squared_lengths(rows: [&[f64]; 4]) -> [f64; 4] {
        let count = rows[0].len() / LANES;
        let groups = |index: usize| &rows[index].as_chunks::<LANES>().0[..count];
        let rows = [groups(0), groups(1), groups(2), groups(3)];
        let mut squares = [[0.0; LANES]; 4];
        for index in 0..count {
            for (sums, row) in squares.iter_mut().zip(rows) {
                let group = row[index];
                *sums = std::array::from_fn(|lane| sums[lane] + group[lane] * group[lane]);
            }
        }
        let [a, b, c, d] = std::hint::black_box(squares);
        [total(a), total(b), total(c), total(d)]
    }
}

kernel! {
    /// Sets the bit of each row whose variable is out of its range by more than `tolerance`.
    fn mark_violated(marks: &mut [u8], rows: &BasicVariables, tolerance: f64) {
        let ranges = rows.lows.as_chunks::<LANES>().0.iter().zip(rows.highs.as_chunks::<LANES>().0);
        let groups = rows.values.as_chunks::<LANES>().0.iter().zip(ranges);
        for (mark, (&values, (&lows, &highs))) in marks.iter_mut().zip(groups) {
            let room = |lane: usize| lesser(values[lane] - lows[lane], highs[lane] - values[lane]);
            let bit = |lane: usize| u32::from(room(lane) < -tolerance) << lane;
            *mark = (0..LANES).fold(0, |bits, lane| bits | bit(lane)) as u8;
}
    }
}

kernel! {
    /// For each column whose rate, `sign * entry * direction`, can be a pivot: its reduced cost
    /// per unit of rate. For the others, infinity.
    fn price_columns(ratios: &mut [f64], sign: f64, row: &[f64], directions: &[f64], costs: &[f64]) {
        let inputs = row.iter().zip(directions).zip(costs);
        for (ratio, ((&entry, &direction), &cost)) in ratios.iter_mut().zip(inputs) {
            let (rate, price) = (sign * entry * direction, cost * direction);
            let quotient = if 0.0 < price { price } else { 0.0 } / rate;
            *ratio = if rate > tolerances::PIVOT { quotient } else { f64::INFINITY };
        }
    }
}

kernel! {
    fn least(values: &[f64]) -> f64 {
        let mut least = [f64::INFINITY; LANES];
        for group in values.as_chunks::<LANES>().0 {
            least = std::array::from_fn(|lane| lesser(least[lane], group[lane]));
        }
        least_of(std::hint::black_box(least))
    }
}

kernel! {
    /// The first group from `start` on with a value of at most `limit`.
    fn next_group_within(values: &[f64], start: usize, limit: f64) -> Option<usize> {
        let is_within = |group: &[f64; LANES]| group.iter().fold(false, |any, &value| any | (value <= limit));
        values.as_chunks().0[start..].iter().position(is_within).map(|offset| start + offset)
    }
}
