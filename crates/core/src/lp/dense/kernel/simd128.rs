//! The loops of `native.rs` written out for wasm, where the compiler vectorises few of them.

use std::arch::wasm32::*;

use super::{BasicVariables, LANES, least_of, substitute_with, total};
use crate::lp::tolerances;

/// Runs `step` for each vector of a group, unrolled.
macro_rules! for_each_vector {
    (|$part:ident| $step:expr) => {{
        for_each_vector!(@ $part, $step, 0, 1, 2, 3);
    }};
    (@ $part:ident, $step:expr, $($index:literal),*) => {
        $({ let $part = $index; $step; })*
    };
}

#[inline(always)]
fn load(group: &[f64; LANES], part: usize) -> v128 {
    bytemuck::must_cast(group.as_chunks::<2>().0[part])
}

#[inline(always)]
fn store(group: &mut [f64; LANES], part: usize, vector: v128) {
    group.as_chunks_mut::<2>().0[part] = bytemuck::must_cast(vector);
}

#[inline(always)]
fn load_group(group: &[f64; LANES]) -> [v128; 4] {
    let mut vectors = [u32x4_splat(0); 4];
    for_each_vector!(|part| vectors[part] = load(group, part));
    vectors
}

#[inline(always)]
fn store_group(vectors: [v128; 4]) -> [f64; LANES] {
    let mut lanes = [0.0; LANES];
    for_each_vector!(|part| store(&mut lanes, part, vectors[part]));
    lanes
}

#[inline(always)]
fn add_group(target: &mut [f64; LANES], factor: v128, source: [v128; 4]) {
    for_each_vector!(|part| {
        let sum = f64x2_add(load(target, part), f64x2_mul(factor, source[part]));
        store(target, part, sum)
    });
}

pub(in crate::lp::dense) fn add_scaled(row: &mut [f64], factor: f64, other: &[f64]) {
    for (target, source) in row.as_chunks_mut().0.iter_mut().zip(other.as_chunks().0) {
        add_group(target, f64x2_splat(factor), load_group(source));
    }
}

/// Not inlined, or the browser runs out of registers for its loop.
#[inline(never)]
pub(in crate::lp::dense) fn substitute(
    entries: &mut [f64],
    column: usize,
    addend: &[f64],
    factors: &mut [f64],
) {
    let one = |row: &mut [f64], factor| add_scaled(row, factor, addend);
    let four = |[a, b, c, d]: [&mut [f64]; 4], [of_a, of_b, of_c, of_d]: [f64; 4]| {
        let (a, b) = (a.as_chunks_mut().0, b.as_chunks_mut().0);
        let (c, d) = (c.as_chunks_mut().0, d.as_chunks_mut().0);
        let (of_a, of_b, of_c, of_d) =
            (f64x2_splat(of_a), f64x2_splat(of_b), f64x2_splat(of_c), f64x2_splat(of_d));
        for ((((a, b), c), d), source) in
            a.iter_mut().zip(b).zip(c).zip(d).zip(addend.as_chunks().0)
        {
            let source = load_group(source);
            add_group(a, of_a, source);
            add_group(b, of_b, source);
            add_group(c, of_c, source);
            add_group(d, of_d, source);
        }
    };
    substitute_with(entries, column, addend, factors, one, four);
}

pub(in crate::lp::dense) fn squared_lengths([a, b, c, d]: [&[f64]; 4]) -> [f64; 4] {
    let count = a.len() / LANES;
    macro_rules! measure {
        ($($row:ident),*) => {{
            $(let mut $row = (&$row.as_chunks().0[..count], [f64x2_splat(0.0); 4]);)*
            for index in 0..count {
                $(for_each_vector!(|part| {
                    let values = load(&$row.0[index], part);
                    $row.1[part] = f64x2_add($row.1[part], f64x2_mul(values, values))
                });)*
            }
            [$(total(store_group($row.1))),*]
        }};
    }
    measure!(a, b, c, d)
}

pub(in crate::lp::dense) fn mark_violated(marks: &mut [u8], rows: &BasicVariables, tolerance: f64) {
    let ranges = rows.lows.as_chunks().0.iter().zip(rows.highs.as_chunks().0);
    for (mark, (values, (lows, highs))) in
        marks.iter_mut().zip(rows.values.as_chunks().0.iter().zip(ranges))
    {
        let mut bits = 0;
        for_each_vector!(|part| {
            let above = f64x2_sub(load(values, part), load(lows, part));
            let below = f64x2_sub(load(highs, part), load(values, part));
            let is_violated = f64x2_gt(f64x2_splat(-tolerance), f64x2_pmin(above, below));
            bits |= u64x2_bitmask(is_violated) << (2 * part)
        });
        *mark = bits;
    }
}

pub(in crate::lp::dense) fn price_columns(
    ratios: &mut [f64],
    sign: f64,
    row: &[f64],
    directions: &[f64],
    costs: &[f64],
) {
    let (zero, least_rate) = (f64x2_splat(0.0), f64x2_splat(tolerances::PIVOT));
    let (sign, infinity) = (f64x2_splat(sign), f64x2_splat(f64::INFINITY));
    let inputs = row.as_chunks().0.iter().zip(directions.as_chunks().0).zip(costs.as_chunks().0);
    for (ratios, ((entries, directions), costs)) in ratios.as_chunks_mut().0.iter_mut().zip(inputs)
    {
        for_each_vector!(|part| {
            let direction = load(directions, part);
            let rate = f64x2_mul(f64x2_mul(sign, load(entries, part)), direction);
            let price = f64x2_pmax(zero, f64x2_mul(load(costs, part), direction));
            let is_pivot = f64x2_gt(rate, least_rate);
            store(ratios, part, v128_bitselect(f64x2_div(price, rate), infinity, is_pivot))
        });
    }
}

pub(in crate::lp::dense) fn least(values: &[f64]) -> f64 {
    let mut least = [f64x2_splat(f64::INFINITY); 4];
    for group in values.as_chunks().0 {
        for_each_vector!(|part| least[part] = f64x2_pmin(least[part], load(group, part)));
    }
    least_of(store_group(least))
}

pub(in crate::lp::dense) fn next_group_within(
    values: &[f64],
    start: usize,
    limit: f64,
) -> Option<usize> {
    let groups = values.as_chunks().0;
    (start..groups.len()).find(|&index| {
        let mut beyond = u32x4_splat(u32::MAX);
        for_each_vector!(|part| {
            beyond = v128_and(beyond, f64x2_gt(load(&groups[index], part), f64x2_splat(limit)))
        });
        !u32x4_all_true(beyond)
    })
}
