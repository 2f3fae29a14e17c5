//! When the page is drawn. The user's own actions show at once; all else waits for an animation
//! frame, and longer where drawing would take the processor from the workers.

use gloo_render::{AnimationFrame, request_animation_frame};
use yew::Callback;

use crate::model::page::Page;
use crate::model::workers::WorkerRole;
use mldec_core::clock::Stopwatch;

/// A hidden tab gets no frames. With this limit, playback resumes where it was.
const LONGEST_FRAME_SECONDS: f64 = 0.25;

/// At full speed, drawing more often would take time from the worker on a small machine.
const RACING_SECONDS: f64 = 0.2;

/// A pool or a shared search wants every core, and its counts change slowly.
const COUNTING_SECONDS: f64 = 0.7;

/// Even a frame in which nothing is drawn takes time. A shared search moves on by its workers' replies.
fn needs_every_frame(page: &Page) -> bool {
    page.is_playing() && !page.is_racing_on_all_cores()
}

/// The throttle between changes of the state and redraws. A page at rest asks for no frames.
pub(super) struct Redraws {
    on_frame: Callback<()>,
    /// The frame that has been asked for, and the time since.
    frame: Option<(AnimationFrame, Stopwatch)>,
    since_redraw: Stopwatch,
    /// Whether the screen is behind the state.
    is_stale: bool,
    /// Yew may pause before it paints the canvas, and a new frame must not overtake the old one.
    is_drawing: bool,
}

impl Redraws {
    pub fn new(on_frame: Callback<()>) -> Self {
        let since_redraw = Stopwatch::start();
        Self { on_frame, frame: None, since_redraw, is_stale: false, is_drawing: false }
    }

    /// Arranges for the reply just received from the worker in `role` to be shown.
    pub fn note_reply(&mut self, page: &Page, role: WorkerRole) {
        // A pool's last reply is never passed over, since it ends the counting.
        if !page.is_counting(role) || self.are_counts_due() {
            self.is_stale = true;
            self.request_frame();
        }
    }

    /// Returns the seconds of playback that the frame which has just come stands for.
    pub fn begin_frame(&mut self) -> f64 {
        self.frame.take().map_or(0.0, |(_, waited)| waited.seconds().min(LONGEST_FRAME_SECONDS))
    }

    /// Whether to draw in this frame, in which playback `has_moved` or not.
    pub fn is_due(&mut self, page: &Page, has_moved: bool) -> bool {
        self.is_stale |= has_moved;
        // This frame was asked for before the search was shared. A later reply will ask again.
        if page.is_racing_on_all_cores() && !self.are_counts_due() {
            return false;
        }
        let is_early = page.is_racing() && self.since_redraw.seconds() < RACING_SECONDS;
        let must_wait = is_early || self.is_drawing;
        if needs_every_frame(page) || self.is_stale && must_wait {
            self.request_frame();
        }
        self.is_stale && !must_wait
    }

    pub fn begin_drawing(&mut self, page: &Page) {
        (self.is_stale, self.is_drawing, self.since_redraw) = (false, true, Stopwatch::start());
        // Before drawing, so that the time spent on that counts as playback too.
        if needs_every_frame(page) {
            self.request_frame();
        }
    }

    pub fn finish_drawing(&mut self) {
        self.is_drawing = false;
    }

    fn are_counts_due(&self) -> bool {
        self.since_redraw.seconds() > COUNTING_SECONDS
    }

    fn request_frame(&mut self) {
        let on_frame = self.on_frame.clone();
        self.frame.get_or_insert_with(|| {
            (request_animation_frame(move |_| on_frame.emit(())), Stopwatch::start())
        });
    }
}
