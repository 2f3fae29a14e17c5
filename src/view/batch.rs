//! All the frames of a file, decoded on every core with nothing drawn.

use std::rc::Rc;

use super::workers::{Crew, Lane, Workers};
use crate::Status;
use crate::channel::frame_file::Frames;
use crate::wording::{count, duration, grouped};
use crate::worker::job::{CodeSpec, Options};
use crate::worker::protocol::{Command, Reply, Verdict};

pub(crate) struct Batch {
    code: Rc<CodeSpec>,
    options: Options,
    verdicts: Vec<Option<Verdict>>,
    sent: usize,
    failure: Option<String>,
    crew: Crew,
}

impl Batch {
    pub fn new(code: Rc<CodeSpec>, options: Options, frames: usize) -> Self {
        let verdicts = std::iter::repeat_with(|| None).take(frames).collect();
        Self { code, options, verdicts, sent: 0, failure: None, crew: Crew::new(Lane::Decoder) }
    }

    pub fn is_running(&self) -> bool {
        self.failure.is_none() && self.verdicts.iter().rev().any(Option::is_none)
    }

    /// Keeps the frames that are done.
    pub fn stop(&mut self, cause: String) {
        self.failure.get_or_insert(cause);
        self.crew.dismiss();
    }

    pub fn receive(&mut self, reply: Reply) {
        match reply {
            Reply::Decoded(frame, verdict) => self.verdicts[frame] = Some(verdict),
            Reply::Refused(cause) => self.stop(format!("Stopped: {cause}. ")),
            _ => {}
        }
    }

    pub fn drive(&mut self, frames: &Frames, workers: &mut dyn Workers) {
        self.crew.supply(workers, &mut |is_new| {
            let frame =
                Some(self.sent).filter(|&next| next < frames.len() && self.failure.is_none())?;
            self.sent += 1;
            let briefing = is_new.then(|| (self.code.clone(), self.options.clone()));
            Some(Command::Decode { briefing, frame, llr: frames.get(frame).to_vec() })
        });
    }

    pub fn status(&self) -> String {
        let (mut done, mut proved, mut seconds) = (0, 0, 0.0);
        for verdict in self.verdicts.iter().flatten() {
            done += 1;
            proved += u64::from(verdict.status == Status::Optimal);
            seconds += verdict.seconds;
        }
        format!(
            "{}{} of {} decoded in {}, {} proved optimal.",
            self.failure.as_deref().unwrap_or_default(),
            grouped(done),
            count(self.verdicts.len() as u64, "frame"),
            duration(seconds),
            grouped(proved)
        )
    }

    pub fn to_csv(&self) -> impl Iterator<Item = String> {
        let rows = self.verdicts.iter().enumerate().filter_map(|(frame, verdict)| {
            let Verdict { status, codeword, objective, lower_bound, nodes, seconds } =
                verdict.as_ref()?;
            Some(format!(
                "{frame},{status},{objective},{lower_bound},{nodes},{seconds},{codeword}\r\n"
            ))
        });
        ["frame,status,objective,lower_bound,nodes,seconds,codeword\r\n".into()]
            .into_iter()
            .chain(rows)
    }
}
