//! The "Learn" tab: an article that explains branch and cut.
//!
//! [`article`] has the words, a file for each [`Part`], as a list of [`Passage`]s. Each has a
//! [`figure::Figure`], which runs the solver on one of the [`examples`] and makes a [`drawing`] of it.

pub(crate) mod article;
pub(crate) mod drawing;
pub(crate) mod examples;
pub(crate) mod figure;
pub(crate) mod figures;
mod marks;
mod part;
mod passage;
pub(crate) mod prose;
pub(crate) mod relaxation;
pub(crate) mod solid;
mod solid_view;
mod tree;

pub(crate) use part::Part;
pub(crate) use passage::{Passage, Prediction};

use super::tracked::Tracked;
use super::workers::Workers;
use figure::Action;
use mldec_worker::job::Job;
use mldec_worker::protocol::Reply;

/// The state of the tab.
#[derive(Default)]
pub(crate) struct LearnTab {
    pub place: Place,
    /// In the order of reading. Empty until the tab is first shown, since their examples are solved
    /// as they are made.
    pub passages: Vec<(Part, Tracked<Passage>)>,
}

/// Where the reader is in the article.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Place {
    /// `None` above the first part.
    pub part: Option<Part>,
    /// How often the reader has asked to be taken to a part. The page scrolls when this changes.
    pub jumps: u32,
}

/// What the reader can do. A passage is named by its index.
#[derive(Clone)]
pub(crate) enum Msg {
    /// Scrolls to a part, or to the top.
    JumpTo(Option<Part>),
    /// The reader has scrolled there.
    Reach(Option<Part>),
    Act {
        passage: usize,
        action: Action,
    },
    Predict {
        passage: usize,
        choice: usize,
    },
    /// Takes back a part's prediction, and puts its figure as it was.
    AskAgain {
        passage: usize,
    },
}

impl LearnTab {
    pub fn update(&mut self, message: Msg) {
        match message {
            Msg::JumpTo(part) => self.place = Place { part, jumps: self.place.jumps + 1 },
            Msg::Reach(part) => self.place.part = part,
            Msg::Act { passage, action } => self.passages[passage].1.edit().act(action),
            Msg::Predict { passage, choice } => self.passages[passage].1.edit().predict(choice),
            Msg::AskAgain { passage } => {
                let (part, asked) = &mut self.passages[passage];
                *asked.edit() = article::passages(*part).pop().expect("a part ends with one");
            }
        }
    }

    /// Only while the tab is on show: a figure that nobody sees does no work.
    pub fn drive(&mut self, workers: &mut dyn Workers) {
        if self.passages.is_empty() {
            for (_, part) in Part::ALL {
                self.passages
                    .extend(article::passages(part).into_iter().map(|it| (part, Tracked::new(it))));
            }
        }
        self.passages.iter().for_each(|(_, passage)| passage.read().figure.drive(workers));
    }

    /// The search of which the article offers a proof.
    pub fn example_to_prove(&self) -> Option<Job> {
        let (_, passage) = self.passages.iter().find(|(_, passage)| passage.read().offers_proof)?;
        Some(passage.read().figure.example()?.job)
    }

    /// Takes in a reply of the article's worker.
    pub fn receive(&mut self, reply: Reply) {
        let owner =
            self.passages.iter_mut().find(|(_, passage)| passage.read().figure.has_worker());
        if let Some((_, passage)) = owner {
            passage.edit().figure.receive(reply);
        }
    }
}
