//! Codes by name: `FAMILY-N-K`.

use super::{bch, constructions};
use crate::error::{Error, Result, quoted};
use crate::gf2::BitMatrix;

pub(crate) struct Family {
    pub key: &'static str,
    pub title: &'static str,
    /// Every (n, k) of the family.
    pub sizes: fn() -> Vec<(usize, usize)>,
    build: fn(usize, usize) -> Option<BitMatrix>,
}

pub(crate) const FAMILIES: &[Family] = &[
    Family {
        key: "tanner",
        title: "Tanner",
        sizes: || vec![(155, 64)],
        build: |_, _| Some(constructions::tanner()),
    },
    Family {
        key: "hamming",
        title: "Hamming",
        sizes: || (3..=8).map(|checks| ((1 << checks) - 1, (1 << checks) - 1 - checks)).collect(),
        build: |n, k| Some(constructions::hamming(n - k)),
    },
    Family {
        key: "golay",
        title: "Golay",
        sizes: || vec![(23, 12), (24, 12)],
        build: |n, _| {
            let perfect = constructions::golay();
            Some(if n == 23 { perfect } else { constructions::extended(&perfect) })
        },
    },
    Family {
        key: "bch",
        title: "BCH",
        sizes: || {
            let of_length = |n| bch::dimensions(n).into_iter().map(move |k| (n, k));
            bch::FIELDS.iter().flat_map(|&(n, _)| of_length(n)).collect()
        },
        build: bch::checks,
    },
];

impl Family {
    pub fn name(&self, (n, k): (usize, usize)) -> String {
        format!("{}-{n}-{k}", self.key)
    }

    /// Names the members nearest to what was asked for.
    fn no_such_member(&self, name: &str, wanted_length: Option<usize>) -> Error {
        let mut sizes = (self.sizes)();
        if sizes.iter().any(|size| Some(size.0) == wanted_length) {
            sizes.retain(|size| Some(size.0) == wanted_length);
        } else {
            sizes.dedup_by_key(|size| size.0);
        }
        let names: Vec<String> = sizes.into_iter().map(|size| self.name(size)).collect();
        Error::UnknownCode(format!("there is no code {}; try {}", quoted(name), names.join(", ")))
    }
}

pub(crate) fn family_of(name: &str) -> Option<&'static Family> {
    let key = name.split('-').next()?;
    FAMILIES.iter().find(|family| family.key.eq_ignore_ascii_case(key))
}

pub(crate) fn check_name(name: &str) -> Result<()> {
    build(name).map(drop)
}

pub(super) fn build(name: &str) -> Result<BitMatrix> {
    let family = family_of(name).ok_or_else(|| {
        let keys: Vec<String> = FAMILIES.iter().map(|f| format!("{}-N-K", f.key)).collect();
        Error::UnknownCode(format!(
            "there is no code {}; the catalogue has {}",
            quoted(name),
            keys.join(", ")
        ))
    })?;
    let numbers: Vec<Option<usize>> =
        name.split('-').skip(1).map(|part| part.parse().ok()).collect();
    match numbers[..] {
        [Some(n), Some(k)] if (family.sizes)().contains(&(n, k)) => (family.build)(n, k),
        _ => None,
    }
    .ok_or_else(|| family.no_such_member(name, numbers.first().copied().flatten()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Code;
    use crate::gf2::xor_into;

    #[test]
    fn every_member_has_the_size_in_its_name() {
        for family in FAMILIES {
            for size in (family.sizes)() {
                let code = Code::named(&family.name(size)).unwrap();
                assert_eq!((code.n(), code.k()), size, "{}", family.title);
            }
        }
    }

    #[test]
    fn bch_dimensions_are_the_tabulated_ones() {
        assert_eq!(bch::dimensions(63), [57, 51, 45, 39, 36, 30, 24, 18, 16, 10, 7, 1]);
    }

    #[test]
    fn short_codes_have_their_published_lightest_words() {
        for (name, distance, count) in [
            ("hamming-7-4", 3, 7),
            ("golay-23-12", 7, 253),
            ("golay-24-12", 8, 759),
            ("bch-15-7", 5, 18),
            ("bch-31-16", 7, 155),
        ] {
            let generator = Code::named(name).unwrap().echelon().null_space();
            let mut word = [0u64];
            let mut counts = [0; 65];
            for step in 1..1u32 << generator.height() {
                xor_into(&mut word, generator.row(step.trailing_zeros() as usize));
                counts[word[0].count_ones() as usize] += 1;
            }
            let lightest = counts.into_iter().enumerate().find(|&(_, count)| count > 0);
            assert_eq!(lightest, Some((distance, count)), "{name}");
        }
    }

    #[test]
    fn a_wrong_dimension_lists_the_right_ones() {
        let message = Code::named("bch-15-8").unwrap_err().to_string();
        assert!(message.ends_with("try bch-15-11, bch-15-7, bch-15-5, bch-15-1"), "{message}");
    }
}
