//! Part 5: branching, pruning, and the proof that they add up to.

use super::pseudocodewords::two_checks;
use crate::model::learn::examples::{Example, HASTY_GUESSES, NO_REDUNDANT_CHECKS};
use crate::model::learn::figure::Action;
use crate::model::learn::figures::{Growing, Splitting};
use crate::model::learn::prose::number;
use crate::model::learn::{Passage, Prediction};

const SPLIT: &[&str] = &[
    "Sooner or later the cuts run out while the gap is still open. Here is our triangle again, \
     with the ball stuck at x0 = ½. Suppose that no redundant check had come to mind.",
    "One thing is certain: in a real codeword, x0 is either 0 or 1. So *branch*. Split the \
     problem in two, fix x0 to 0 in one half and to 1 in the other, and drop a ball into each. \
     Every codeword survives in one of the halves. The pseudocodeword survives in neither.",
    "On the right we keep track. Each piece of the problem is a *node*, drawn at the height of \
     its own bound, and the whole problem is the *root*. A piece cannot reach lower than the \
     solid it came from, so this tree grows upward.",
];

const PRUNE: &[&str] = &[
    "Now a code with 15 bits and 128 codewords, one dot for each. To give the tree something to \
     do, we have weakened the solver: hasty guesses, and no redundant checks.",
    "At each step it takes an *open node*, one that is still waiting, and works out its bound. \
     If that is below {green the best codeword}, something better may be hiding there, so it \
     splits the node. If not, nothing in the node can win, and it throws away all of its dots \
     unseen. This is *pruning*, and it is where the years are saved. Now and then a ball lands \
     on a codeword, which solves that node and may pull the green line down.",
    "The lowest open node sets {blue the bound} for the whole search. Watch the two lines close \
     in. When they meet, every codeword is in some node that cannot beat the best one, which is \
     thereby proved *optimal*.",
    "Cut while you can, branch when you must, prune what cannot win: that is all there is to \
     *branch and cut*.",
    "Nor need you take the solver's word for it: it can write this tree down as a proof that \
     VeriPB, an independent program, verifies line by line.",
];

const QUESTION: &[&str] = &[
    "Another frame, and this time we are lucky. The very first guess happens to be the cheapest \
     of all 128 codewords.",
    "How much of a tree will the solver grow?",
];

/// Fifteen bits, and a solver so weak that it needs a tree for them.
pub(super) fn fifteen_bits(seed: u64) -> Example {
    Example::named("bch-15-7")
        .over_channel(0.0, seed)
        .rounded()
        .with(NO_REDUNDANT_CHECKS)
        .with(HASTY_GUESSES)
}

pub(super) fn passages() -> Vec<Passage> {
    let triangle = two_checks().with(NO_REDUNDANT_CHECKS);
    let closing = Passage::new("Closing the gap", PRUNE, Growing::new(fifteen_bits(523)));
    vec![
        Passage::new("One split", SPLIT, Splitting::new(triangle)),
        Passage { offers_proof: true, ..closing },
        prediction(),
    ]
}

fn prediction() -> Passage {
    let figure = Growing::new(fifteen_bits(230));
    let (nodes, start) = (figure.trace.len() as usize, figure.snapshot());
    let explanation = format!(
        "The solver cannot know that it was lucky. For all it can tell, something lies between \
         {{blue {}}} and {{green {}}}, and it takes {nodes} nodes to rule that out. Finding the answer \
         is often the easy part; the tree is the proof.",
        number(start.lower),
        number(start.upper),
    );
    let codewords = figure.frame.codewords().len();
    let choices = [
        ("None: it has the answer", nodes == 1),
        ("A small one, to raise the bound", nodes > 1 && nodes < codewords),
        ("A node for every codeword", nodes >= codewords),
    ];
    Passage::new("A lucky guess", QUESTION, figure).asking(Prediction::new(
        &choices,
        explanation,
        Action::Run,
    ))
}
