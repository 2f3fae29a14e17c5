//! Links: those of format 1 must open like this in every release.

use std::rc::Rc;

use super::{Visit, parse};
use crate::model::link::Link;
use mldec_core::Channel;
use mldec_core::code::packed::{fingerprint, pack};
use mldec_core::gf2::{BitMatrix, Bits};
use mldec_core::random::Random;
use mldec_worker::job::CodeSpec;
use mldec_worker::protocol::Moment;

const EVERYTHING: &str = "v=1&file=a%26%3Cb%3E.txt&matrix=AQMCAgAAAgEAAA&bsc=0.1&seed=7&llr=1.5,-inf,1e-300&preset=paper\
    &lp=minilp&rounds=0&choices=2,1&pin.preset=fast&pin.selection=best-bound&step=2.3&node=1&steps=phases&speed=inf\
    &height=bound&finished=collapsed&panels=node,code";

#[test]
fn a_link_with_everything_opens_whole() {
    let link = parse(EVERYTHING).unwrap();
    assert_eq!(link.to_fragment(), EVERYTHING);
    assert_eq!((link.job.code.name(), link.job.code.build().unwrap().k()), ("a&<b>.txt", 1));
    assert_eq!(
        (link.job.frame.channel, link.moment),
        (Channel::Bsc(0.1), Moment { step: 2, phase: 3 })
    );
    assert_eq!(link.job.frame.edited.unwrap(), [1.5, f64::NEG_INFINITY, 1e-300]);
}

#[test]
fn a_link_with_no_seed_keeps_the_frame_of_the_first_release() {
    assert_eq!(parse("v=1&code=golay-24-12").unwrap().job.frame.seed, 1260);
}

#[test]
fn a_large_code_is_found_in_storage_or_asked_for() {
    let packed = pack(&BitMatrix::from_supports(200, (0..100).map(|_| 0..200)), &Bits::zeros(200));
    let mut link = Link::default();
    link.job.code = Rc::new(CodeSpec::Loaded { name: "big.txt".into(), packed: packed.clone() });
    let fragment = link.to_fragment();
    assert!(fragment.len() < 100);
    assert_eq!(
        Link::parse(&fragment, &|key| (key == fingerprint(&packed)).then(|| packed.clone())),
        Ok(link)
    );
    assert!(parse(&fragment).unwrap_err().contains("load the file \"big.txt\""));
    assert_eq!(fingerprint(b"a"), "af63dc4c8601ec8c");
}

#[test]
fn a_damaged_link_gives_its_cause_and_the_defaults() {
    for (fragment, cause) in [
        ("code=golay-24-12", "no format version"),
        ("v=9&code=golay-24-12", "format version, \"9\""),
        ("v=1&code=golay-24-1", "there is no code"),
        ("v=1&code=golay-24-12&seed=x", "\"x\" is no value for seed"),
        ("v=1&code=golay-24-12&bsc=2", "between 0 and 0.5"),
        ("v=1&code=golay-24-12&roun", "\"roun\" is no setting"),
        ("v=1&file=h&matrix=AQMCAgAAAgE", "damaged or cut short"),
        ("v=1&code=golay-24-12&llr=1,2", "2 LLRs, but the code has length 24"),
        (
            "v=1&code=golay-24-12&awgn=-5&rounds=0&best-bound-rounds=0&shortcuts=off&choices=99&step=3",
            "bit 99 is not free",
        ),
    ] {
        let visit = Visit::to(fragment);
        assert!(
            visit.alert().is_some_and(|alert| alert.contains(cause)),
            "{fragment}: {:?}",
            visit.alert()
        );
        assert_eq!(visit.page.link(), Link::default());
    }
}

#[test]
fn no_damage_to_a_link_panics() {
    let mut random = Random::new(12, 0);
    let opened = (0..1_500).filter(|_| {
        let mut bytes = EVERYTHING.as_bytes().to_vec();
        let at = random.below(bytes.len());
        bytes.splice(at..(at + random.below(12)).min(bytes.len()), [b"9&=,.-%A"[random.below(8)]]);
        let visit = Visit::to(&String::from_utf8(bytes).unwrap());
        assert!(!visit.status().is_empty());
        visit.alert().is_none()
    });
    assert!((1..1_000).contains(&opened.count()));
}
