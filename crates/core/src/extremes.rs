//! The lesser and the greater of two floats. In wasm, `min` and `max` are calls, for the sake of NaN.

/// `a`, unless `b` is less.
#[inline(always)]
pub(crate) fn lesser<T: PartialOrd>(a: T, b: T) -> T {
    if b < a { b } else { a }
}

/// `a`, unless `b` is greater.
#[inline(always)]
pub(crate) fn greater<T: PartialOrd>(a: T, b: T) -> T {
    if b > a { b } else { a }
}
