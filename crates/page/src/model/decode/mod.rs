//! The "Decode" tab: one frame, from a channel or a file, and the search for its ML codeword.

mod file_decoding;

pub(crate) use file_decoding::FileDecoding;

use std::rc::Rc;

use super::search::TreeSearch;
use super::shared::Shared;
use super::workers::{WorkerRole, Workers};
use mldec_core::Channel;
use mldec_core::channel::frame_file::Frames;
use mldec_core::random::fresh_seed;
use mldec_worker::job::{CodeSpec, FrameSpec, Job};
use mldec_worker::protocol::Reply;

/// So many workers are started as soon as a file is loaded. They get "Decode all" under way while the
/// others start, and cost little if it is never pressed.
const READY_DECODERS: usize = 2;

/// The state of the tab. The frame on show is part of the search's job.
pub(crate) struct DecodeTab {
    pub search: TreeSearch,
    pub file: Option<FrameFile>,
}

/// Frames from one of the user's files.
pub(crate) struct FrameFile {
    pub name: String,
    pub frames: Frames,
    /// The frame that was last put on show.
    pub index: usize,
    /// The code that they were read for; they go when it does.
    code: Rc<CodeSpec>,
    /// Set once "Decode all" is pressed.
    pub decoding: Option<FileDecoding>,
}

/// A choice of what to decode. The search itself takes a [`super::search::Msg`].
#[derive(Clone)]
pub(crate) enum Msg {
    /// Another channel, or another noise level.
    SetChannel(Channel),
    SetSeed(u64),
    /// Draws a seed at random.
    NewFrame,
    /// Replaces the LLRs of the frame by the user's edit of them.
    SetLlrs(Vec<f64>),
    /// Drops edited LLRs, or those of a file, for what the channel delivers.
    UseChannel,
    /// Shows the frame of the loaded file that has this index.
    ShowFrame(usize),
    /// Decodes every frame of that file, unwatched.
    DecodeAll,
    StopAll,
}

impl DecodeTab {
    pub fn new(job: Job) -> Self {
        Self { search: TreeSearch::new(job), file: None }
    }

    pub fn update(&mut self, message: Msg, shared: &mut Shared) {
        match message {
            Msg::SetChannel(channel) => self.change_frame(shared, |frame| frame.channel = channel),
            Msg::SetSeed(seed) => {
                self.change_frame(shared, |frame| (frame.seed, frame.index) = (seed, 0))
            }
            Msg::NewFrame => match fresh_seed() {
                Ok(seed) => self.update(Msg::SetSeed(seed), shared),
                Err(cause) => shared.alert = Some(cause.to_string()),
            },
            Msg::SetLlrs(llr) => self.search.change_job(shared, |job| job.frame.edited = Some(llr)),
            Msg::UseChannel => self.change_frame(shared, |_| ()),
            Msg::ShowFrame(index) => self.show_frame(index, shared),
            Msg::DecodeAll => {
                if let Some(file) = &mut self.file {
                    let options = self.search.player.read().job.options.clone();
                    file.decoding =
                        Some(FileDecoding::new(file.code.clone(), options, file.frames.len()));
                }
            }
            Msg::StopAll => {
                if let Some(decoding) = self.file_decoding_mut() {
                    decoding.stop("Stopped. ".into());
                }
            }
        }
    }

    /// Edited LLRs belong to the frame that they were made on, so they go.
    fn change_frame(&mut self, shared: &mut Shared, change: impl FnOnce(&mut FrameSpec)) {
        self.search.change_job(shared, |job| {
            job.frame.forget_llrs();
            change(&mut job.frame);
        });
    }

    /// Takes the frames that a worker has read for the current code, and shows the first.
    pub fn load_frames(&mut self, name: String, frames: Frames, shared: &mut Shared) {
        let code = shared.code.spec().clone();
        self.file = Some(FrameFile { name, frames, index: 0, code, decoding: None });
        self.show_frame(0, shared);
    }

    fn show_frame(&mut self, index: usize, shared: &mut Shared) {
        let Some(file) = self.file.as_mut().filter(|file| index < file.frames.len()) else {
            return;
        };
        file.index = index;
        let llr = file.frames.get(index).to_vec();
        self.search.change_job(shared, |job| {
            (job.frame.edited, job.frame.is_from_file) = (Some(llr), true)
        });
    }

    pub fn file_decoding(&self) -> Option<&FileDecoding> {
        self.file.as_ref()?.decoding.as_ref()
    }

    fn file_decoding_mut(&mut self) -> Option<&mut FileDecoding> {
        self.file.as_mut()?.decoding.as_mut()
    }

    /// Drops whatever was meant for another code.
    pub fn follow(&mut self, code: &Rc<CodeSpec>) {
        self.search.follow(code);
        self.file.take_if(|file| file.code != *code);
    }

    /// Takes in a reply of the pool that decodes the whole file.
    pub fn receive_decoded(&mut self, worker: usize, reply: Reply) {
        if let Some(FrameFile { frames, decoding: Some(decoding), .. }) = &mut self.file {
            decoding.receive(worker, reply, frames);
        }
    }

    /// The work that goes on, or must end, whichever tab is on show.
    pub fn drive(&mut self, workers: &mut dyn Workers) {
        self.search.player.read().cancel_predecessor(workers);
        match &mut self.file {
            Some(FrameFile { frames, decoding: Some(decoding), .. }) => {
                decoding.drive(frames, workers)
            }
            file => {
                for index in 0..workers.cores() {
                    workers.cancel(WorkerRole::Decoder(index));
                    if file.is_some() && index < READY_DECODERS {
                        workers.prepare(WorkerRole::Decoder(index));
                    }
                }
            }
        }
    }
}
