//! The article's unit: a few paragraphs with a figure beside them, or a question about a figure.

use super::figure::{Action, Figure};

/// Prose and its figure.
pub(crate) struct Passage {
    /// The figure's name.
    pub title: &'static str,
    /// Paragraphs, in the markup of [`super::prose`].
    pub prose: &'static [&'static str],
    pub figure: Box<dyn Figure>,
    /// Set in the last passage of each part, whose prose asks the question.
    pub prediction: Option<Prediction>,
    /// Whether the prose ends with a button that writes a proof of the figure's example.
    pub offers_proof: bool,
}

/// The choices for a question, and what the figure does to settle it.
pub(crate) struct Prediction {
    pub choices: Vec<String>,
    /// The index of the true one, as the solver's run has it.
    pub answer: usize,
    /// Why it is, with the numbers of that run.
    pub explanation: String,
    /// Done to the figure once the reader has chosen.
    reveal: Action,
    pub guess: Option<usize>,
}

impl Prediction {
    /// Each choice comes with whether the run bears it out. Exactly one must be.
    pub fn new(choices: &[(&str, bool)], explanation: String, reveal: Action) -> Self {
        debug_assert_eq!(choices.iter().filter(|(_, is_true)| *is_true).count(), 1, "{choices:?}");
        Self {
            answer: choices.iter().position(|(_, is_true)| *is_true).expect("one choice is true"),
            choices: choices.iter().map(|(text, _)| (*text).into()).collect(),
            explanation,
            reveal,
            guess: None,
        }
    }
}

impl Passage {
    pub fn new(
        title: &'static str,
        prose: &'static [&'static str],
        figure: impl Figure + 'static,
    ) -> Self {
        Self { title, prose, figure: Box::new(figure), prediction: None, offers_proof: false }
    }

    pub fn asking(self, prediction: Prediction) -> Self {
        Self { prediction: Some(prediction), ..self }
    }

    /// Whether the figure holds still until the reader has made a prediction.
    pub fn is_waiting(&self) -> bool {
        self.prediction.as_ref().is_some_and(|prediction| prediction.guess.is_none())
    }

    pub fn act(&mut self, action: Action) {
        if !self.is_waiting() {
            self.figure.apply(action);
        }
    }

    /// Only the first guess counts.
    pub fn predict(&mut self, choice: usize) {
        if let Some(prediction) = self.prediction.as_mut().filter(|asked| asked.guess.is_none()) {
            prediction.guess = Some(choice);
            self.figure.apply(prediction.reveal);
        }
    }
}
