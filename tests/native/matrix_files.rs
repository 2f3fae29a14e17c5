//! Reading matrices.

use mldec::{Channel, Code};

use crate::brute_force::Dice;
use crate::edge_cases::code;
use crate::reference::Reference;

const PADDED: &str = "3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n";

pub fn same_code(a: &Code, b: &Code) -> bool {
    let words = (0..40).map(|index| Channel::Bec(0.0).frame(a, 0, index).unwrap().sent);
    a.k() == b.k() && words.into_iter().all(|word| b.contains(&word))
}

fn refusal(text: &str) -> String {
    Code::from_bytes(text.as_bytes()).unwrap_err().to_string()
}

#[test]
fn spellings_of_one_matrix_agree() {
    let utf16: Vec<u8> =
        format!("\u{feff}{PADDED}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(same_code(&Code::from_bytes(&utf16).unwrap(), &code("110/011")));
    for text in [
        PADDED.into(),
        PADDED.replace(" 0", ""),
        PADDED.replace('\n', " \r\n"),
        PADDED.trim_end().into(),
        format!("\u{feff}# sizes\n{PADDED}\n\n"),
        PADDED.replace("1 2\n2 3\n", ""),
        "1 1 0\n\n0\t1\t1".into(),
        "1,1,0\n0,1,1\n".into(),
        "1.0e+00 1.0e+00 0.0e+00\n0.0 1.0 1.0\n".into(),
    ] {
        assert!(same_code(&Code::from_bytes(text.as_bytes()).unwrap(), &code("110/011")), "{text}");
    }
}

#[test]
fn an_unpadded_alist_may_have_empty_lists() {
    let read = Code::from_bytes(b"3 2\n1 2\n1 0 1\n0 2\n2\n\n2\n\n1 3\n").unwrap();
    assert!(same_code(&read, &code("101")));
}

#[test]
fn a_damaged_alist_names_its_line_and_cause() {
    assert_eq!(refusal(&PADDED[..22]), "line 5: the file ends here, without the list of column 2");
    assert_eq!(
        refusal(&PADDED.replace("2 0", "7 0")),
        "line 7: column 3 lists 7, outside the range 1 to 2"
    );
    assert_eq!(
        refusal(&PADDED.replace("2 3", "1 3")),
        "line 9: row 2 disagrees with the column lists"
    );
}

#[test]
fn other_damage_is_named_too() {
    assert_eq!(refusal("110\n01\n"), "line 2: 2 entries, but the rows above have 3");
    assert_eq!(refusal(" \n"), "the file holds no matrix");
    assert!(refusal("99999999999 5\n3 3\n").contains("the limit is 16384"));
}

#[test]
fn damaged_files_never_panic() {
    let mut dice = Dice::new(20);
    let mut refused = 0;
    for _ in 0..5_000 {
        let mut file = dice.pick(&[PADDED, "1 1 0\n0 1 1\n"]).as_bytes().to_vec();
        for _ in 0..=dice.below(3) {
            let at = dice.below(file.len());
            file.splice(at..at + dice.below(2), [dice.pick(b"0129 \n\n-.#\xff\0")]);
        }
        refused += usize::from(Code::from_bytes(&file).is_err());
    }
    assert!((1_000..5_000).contains(&refused));
}

#[test]
fn constructions_match_the_published_matrices() {
    let Some(reference) = Reference::find() else { return };
    for (name, file) in [
        ("tanner-155-64", "Tanner_155_64.alist"),
        ("bch-63-36", "BCH_63_36_5_strip.alist"),
        ("bch-63-45", "BCH_63_45_3_strip.alist"),
        ("bch-63-51", "BCH_63_51_2_strip.alist"),
        ("bch-127-85", "BCH_127_85_6_strip.alist"),
        ("bch-127-106", "BCH_127_106.alist"),
    ] {
        assert!(same_code(&Code::named(name).unwrap(), &reference.code(file)), "{name}");
    }
}

#[test]
fn published_matrices_have_their_stated_sizes() {
    let Some(reference) = Reference::find() else { return };
    for row in reference.text("codes/distances.tsv").lines().skip(1) {
        let fields: Vec<&str> = row.split('\t').collect();
        let code = reference.code(fields[0]);
        assert_eq!([code.n(), code.k()].map(|size| size.to_string()), fields[1..3], "{row}");
    }
}
