//! Reading and writing eight scattered numbers as one vector.

use super::{HalfGroup, LANES};

/// Eight positions in a slice. Only the largest is checked against its length, since eight checks
/// would keep the compiler from using vectors.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Places {
    positions: [u16; LANES / 2],
    largest: u16,
}

impl Places {
    #[inline(always)]
    pub fn new(positions: [u16; LANES / 2]) -> Self {
        Self { positions, largest: positions.into_iter().fold(0, u16::max) }
    }

    #[inline(always)]
    pub fn read<T: Copy + Default>(&self, numbers: &[T]) -> [T; LANES / 2] {
        assert!(usize::from(self.largest) < numbers.len());
        let mut vector = [T::default(); LANES / 2];
        for (lane, number) in vector.iter_mut().enumerate() {
            // SAFETY: no position is beyond the largest.
            *number = unsafe { *numbers.get_unchecked(self.position(lane)) };
        }
        vector
    }

    #[inline(always)]
    pub fn gather(&self, numbers: &[i16]) -> HalfGroup {
        HalfGroup(self.read(numbers))
    }

    /// Applies each of the `changes` to its number. A position that occurs twice gets both.
    #[inline(always)]
    pub fn update<T: Copy>(
        &self,
        numbers: &mut [T],
        changes: [T; LANES / 2],
        apply: impl Fn(T, T) -> T,
    ) {
        assert!(usize::from(self.largest) < numbers.len());
        for (lane, &change) in changes.iter().enumerate() {
            // SAFETY: no position is beyond the largest.
            let number = unsafe { numbers.get_unchecked_mut(self.position(lane)) };
            *number = apply(*number, change);
        }
    }

    #[inline(always)]
    pub fn position(&self, lane: usize) -> usize {
        self.positions[lane].into()
    }

    /// Where a position occurs twice, the earlier lane is kept.
    #[inline(always)]
    pub fn scatter(&self, numbers: &mut [i16], vector: HalfGroup) {
        assert!(usize::from(self.largest) < numbers.len());
        for lane in (0..LANES / 2).rev() {
            // SAFETY: no position is beyond the largest.
            unsafe {
                *numbers.get_unchecked_mut(usize::from(self.positions[lane])) = vector.0[lane]
            };
        }
    }
}
