//! Plain loops that the compiler vectorises: once for any processor, and once for AVX2.
#![allow(unsafe_code)]

use super::{LANES, Real, least_of, lesser, total};

/// Nothing is needed of a number type here.
pub(crate) trait Lane {}

impl<T> Lane for T {}

macro_rules! kernel {
    ($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)? $body:block) => {
        $(#[$doc])*
        pub(in crate::lp::dense) fn $name<T: Real>($($argument: $type),*) $(-> $output)? {
            #[cfg(target_arch = "x86_64")]
            if is_x86_feature_detected!("avx2") {
                #[target_feature(enable = "avx2")]
                fn avx2<T: Real>($($argument: $type),*) $(-> $output)? $body
                // SAFETY: the processor was just seen to have AVX2.
                return unsafe { avx2($($argument),*) };
            }
            $body
        }
    };
}

#[inline(always)]
fn add_groups<T: Real>(row: &mut [T], factor: T, other: &[T]) {
    for (target, source) in
        row.as_chunks_mut::<LANES>().0.iter_mut().zip(other.as_chunks::<LANES>().0)
    {
        let (old, source) = (*target, *source);
        *target = std::array::from_fn(|lane| old[lane] + factor * source[lane]);
        // Keeps the compiler from vectorising across groups, which would shuffle them.
        std::hint::black_box(());
    }
}

kernel! {
    /// `row += factor * other`
    fn add_scaled(row: &mut [T], factor: T, other: &[T]) {
        add_groups(row, factor, other);
    }
}

kernel! {
    /// The same for the rows of `entries` that begin at these offsets, each with its factor.
    fn add_scaled_to_rows(entries: &mut [T], rows: &[(u32, T)], other: &[T]) {
        for &(start, factor) in rows {
            add_groups(&mut entries[start as usize..][..other.len()], factor, other);
        }
    }
}

kernel! {
    fn squared_length(row: &[T]) -> f64 {
        let mut squares = [T::default(); LANES];
        for group in row.as_chunks::<LANES>().0 {
            squares = std::array::from_fn(|lane| squares[lane] + group[lane] * group[lane]);
        }
        total(std::hint::black_box(squares))
    }
}

kernel! {
    /// For each column whose rate, `sign * entry * direction`, can be a pivot: its reduced cost
    /// per unit of rate. For the others, infinity.
    fn price_columns(ratios: &mut [T], sign: T, row: &[T], directions: &[T], costs: &[T]) {
        let (zero, least_rate) = (T::default(), T::of(T::TOLERANCES.pivot));
        let inputs = row.iter().zip(directions).zip(costs);
        for (ratio, ((&entry, &direction), &cost)) in ratios.iter_mut().zip(inputs) {
            let (rate, price) = (sign * entry * direction, cost * direction);
            let quotient = if zero < price { price } else { zero } / rate;
            *ratio = if rate > least_rate { quotient } else { T::of(f64::INFINITY) };
        }
    }
}

kernel! {
    fn least(values: &[T]) -> T {
        let mut least = [T::of(f64::INFINITY); LANES];
        for group in values.as_chunks::<LANES>().0 {
            least = std::array::from_fn(|lane| lesser(least[lane], group[lane]));
        }
        least_of(std::hint::black_box(least))
    }
}

kernel! {
    /// The first group from `start` on with a value of at most `limit`.
    fn next_group_within(values: &[T], start: usize, limit: T) -> Option<usize> {
        let is_within = |group: &[T; LANES]| group.iter().fold(false, |any, &value| any | (value <= limit));
        values.as_chunks().0[start..].iter().position(is_within).map(|offset| start + offset)
    }
}
