//! Sorting where speed does not matter. The standard library's sort is compiled anew for each type and
//! order, at more than a kilobyte of the page's download each time; these share one copy.

use std::cmp::Ordering;

/// The indices below `len` in ascending order by `compare`, and equal ones as they were.
pub fn sorted_indices(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..len).collect();
    sort_indices(&mut indices, compare);
    indices
}

/// Puts `indices` in that order, with no allocation.
pub fn sort_indices(indices: &mut [usize], compare: &dyn Fn(usize, usize) -> Ordering) {
    indices.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
}

/// As [`slice::sort_by`].
pub fn sort_by<T: Clone>(items: &mut Vec<T>, compare: impl Fn(&T, &T) -> Ordering) {
    let order = sorted_indices(items.len(), &|a, b| compare(&items[a], &items[b]));
    *items = order.into_iter().map(|index| items[index].clone()).collect();
}

/// As [`slice::sort_by_key`].
pub fn sort_by_key<T: Clone, Key: Ord>(items: &mut Vec<T>, key: impl Fn(&T) -> Key) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_items_keep_their_order() {
        let mut ours: Vec<u32> = (0..500).map(|index| index * 7_919 % 1_009).collect();
        let mut standard = ours.clone();
        sort_by_key(&mut ours, |item| item % 10);
        standard.sort_by_key(|item| item % 10);
        assert_eq!(ours, standard);
    }
}
