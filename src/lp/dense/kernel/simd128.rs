//! The loops of `native.rs` written out for wasm, where a build for size vectorises nothing.
#![allow(unsafe_code)]

use std::arch::wasm32::*;

use super::{LANES, Real, least_of, total};

/// The vector instructions for a number type.
pub(crate) trait Lane {
    fn splat(self) -> v128;
    fn sum(a: v128, b: v128) -> v128;
    fn product(a: v128, b: v128) -> v128;
    fn quotient(a: v128, b: v128) -> v128;
    fn lesser(a: v128, b: v128) -> v128;
    fn greater(a: v128, b: v128) -> v128;
    fn exceeds(a: v128, b: v128) -> v128;
}

macro_rules! lane {
    ($type:ty, $splat:ident, $($name:ident = $instruction:ident),*) => {
        impl Lane for $type {
            #[inline(always)]
            fn splat(self) -> v128 {
                $splat(self)
            }
            $(#[inline(always)]
            fn $name(a: v128, b: v128) -> v128 {
                $instruction(a, b)
            })*
        }
    };
}

lane! { f32, f32x4_splat, sum = f32x4_add, product = f32x4_mul, quotient = f32x4_div,
lesser = f32x4_pmin, greater = f32x4_pmax, exceeds = f32x4_gt }
lane! { f64, f64x2_splat, sum = f64x2_add, product = f64x2_mul, quotient = f64x2_div,
lesser = f64x2_pmin, greater = f64x2_pmax, exceeds = f64x2_gt }

/// Runs `step` for each vector of a group, unrolled.
macro_rules! for_each_vector {
    ($type:ty, |$part:ident| $step:expr) => {{
        for_each_vector!(@ $part, $step, 0, 1);
        if size_of::<$type>() == 8 {
            for_each_vector!(@ $part, $step, 2, 3);
        }
    }};
    (@ $part:ident, $step:expr, $($index:literal),*) => {
        $({ let $part = $index; $step; })*
    };
}

#[inline(always)]
fn load<T: Real>(group: &[T; LANES], part: usize) -> v128 {
    let values = &group[part * 16 / size_of::<T>()..][..16 / size_of::<T>()];
    // SAFETY: the slice is sixteen bytes, and the load needs no alignment.
    unsafe { v128_load(values.as_ptr().cast()) }
}

#[inline(always)]
fn store<T: Real>(group: &mut [T; LANES], part: usize, vector: v128) {
    let values = &mut group[part * 16 / size_of::<T>()..][..16 / size_of::<T>()];
    // SAFETY: as for a load, and any bytes make valid numbers.
    unsafe { v128_store(values.as_mut_ptr().cast(), vector) }
}

#[inline(always)]
fn add_group<T: Real>(target: &mut [T; LANES], factor: v128, source: &[T; LANES]) {
    for_each_vector!(T, |part| {
        let sum = T::sum(load(target, part), T::product(factor, load(source, part)));
        store(target, part, sum)
    });
}

pub(in crate::lp::dense) fn add_scaled<T: Real>(row: &mut [T], factor: T, other: &[T]) {
    for (target, source) in row.as_chunks_mut().0.iter_mut().zip(other.as_chunks().0) {
        add_group(target, factor.splat(), source);
    }
}

/// Four rows at a time, which share the loads of `other` and the loop's overhead.
pub(in crate::lp::dense) fn add_scaled_to_rows<T: Real>(
    entries: &mut [T],
    rows: &[(u32, T)],
    other: &[T],
) {
    let (fours, rest) = rows.as_chunks::<4>();
    let span = |start: u32| start as usize..start as usize + other.len();
    for &[(a, of_a), (b, of_b), (c, of_c), (d, of_d)] in fours {
        let [a, b, c, d] =
            entries.get_disjoint_mut([span(a), span(b), span(c), span(d)]).expect("distinct rows");
        let (a, b) = (a.as_chunks_mut().0, b.as_chunks_mut().0);
        let (c, d) = (c.as_chunks_mut().0, d.as_chunks_mut().0);
        let (of_a, of_b, of_c, of_d) = (of_a.splat(), of_b.splat(), of_c.splat(), of_d.splat());
        for ((((a, b), c), d), source) in a.iter_mut().zip(b).zip(c).zip(d).zip(other.as_chunks().0)
        {
            add_group(a, of_a, source);
            add_group(b, of_b, source);
            add_group(c, of_c, source);
            add_group(d, of_d, source);
        }
    }
    for &(start, factor) in rest {
        add_scaled(&mut entries[span(start)], factor, other);
    }
}

/// Folds the groups of `values` lane by lane.
#[inline(always)]
fn fold<T: Real>(values: &[T], start: T, step: impl Fn(v128, v128) -> v128) -> [T; LANES] {
    let mut vectors = [start.splat(); 4];
    for group in values.as_chunks().0 {
        for_each_vector!(T, |part| vectors[part] = step(vectors[part], load(group, part)));
    }
    let mut lanes = [start; LANES];
    for_each_vector!(T, |part| store(&mut lanes, part, vectors[part]));
    lanes
}

pub(in crate::lp::dense) fn squared_length<T: Real>(row: &[T]) -> f64 {
    total(fold(row, T::default(), |squares, values| T::sum(squares, T::product(values, values))))
}

pub(in crate::lp::dense) fn price_columns<T: Real>(
    ratios: &mut [T],
    sign: T,
    row: &[T],
    directions: &[T],
    costs: &[T],
) {
    let (zero, least_rate) = (T::default().splat(), T::of(T::TOLERANCES.pivot).splat());
    let (sign, infinity) = (sign.splat(), T::of(f64::INFINITY).splat());
    let inputs = row.as_chunks().0.iter().zip(directions.as_chunks().0).zip(costs.as_chunks().0);
    for (ratios, ((entries, directions), costs)) in ratios.as_chunks_mut().0.iter_mut().zip(inputs)
    {
        for_each_vector!(T, |part| {
            let direction = load(directions, part);
            let rate = T::product(T::product(sign, load(entries, part)), direction);
            let price = T::greater(zero, T::product(load(costs, part), direction));
            let is_pivot = T::exceeds(rate, least_rate);
            store(ratios, part, v128_bitselect(T::quotient(price, rate), infinity, is_pivot))
        });
    }
}

pub(in crate::lp::dense) fn least<T: Real>(values: &[T]) -> T {
    least_of(fold(values, T::of(f64::INFINITY), T::lesser))
}

pub(in crate::lp::dense) fn next_group_within<T: Real>(
    values: &[T],
    start: usize,
    limit: T,
) -> Option<usize> {
    let groups = values.as_chunks().0;
    (start..groups.len()).find(|&index| {
        let mut beyond = u32x4_splat(u32::MAX);
        for_each_vector!(T, |part| {
            beyond = v128_and(beyond, T::exceeds(load(&groups[index], part), limit.splat()))
        });
        !u32x4_all_true(beyond)
    })
}
