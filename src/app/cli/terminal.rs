//! Printing, the progress bar and Ctrl-C.

use std::fmt::Display;
use std::io::{BufWriter, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::engine::{Observer, Progress};

const BAR_LENGTH: u64 = 1000;
/// How often the clock is drawn in a long wait.
const TICK: Duration = Duration::from_millis(200);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub(super) struct Terminal {
    /// Draws nothing unless standard error is a terminal.
    bar: ProgressBar,
}

impl Terminal {
    pub fn new(show_progress: bool) -> Self {
        let handler = || {
            // The second Ctrl-C gives up, with the status that shells expect of that.
            if INTERRUPTED.swap(true, Ordering::Relaxed) {
                std::process::exit(130);
            }
        };
        match ctrlc::set_handler(handler) {
            Ok(()) => log::info!("Ctrl-C ends the search and keeps the best layout"),
            Err(ctrlc::Error::MultipleHandlers) => {}
            Err(fault) => log::warn!("Ctrl-C will not keep the best layout: {fault}"),
        }

        let bar = if show_progress { ProgressBar::new(BAR_LENGTH) } else { ProgressBar::hidden() };
        Self { bar: bar.with_style(style("{bar:24} {wide_msg}")).with_finish(ProgressFinish::AndClear) }
    }
}

impl Observer for Terminal {
    fn should_stop(&self) -> bool {
        INTERRUPTED.load(Ordering::Relaxed)
    }

    fn progress(&self, progress: &Progress) {
        let Progress { parts_placed, parts_ordered, sheets, .. } = *progress;
        let plural = if sheets == 1 { "" } else { "s" };
        self.bar.set_position((progress.done * BAR_LENGTH as f64) as u64);
        self.bar.set_message(format!(
            "{parts_placed} of {parts_ordered} parts, {sheets} sheet{plural}, {:.1}% (Ctrl-C keeps it)",
            100.0 * progress.utilisation
        ));
    }

    fn long_wait(&self, expected: Duration) {
        let seconds = expected.as_secs_f64().ceil();
        tell(format_args!(
            "note: this job is so large that its first layout takes about {seconds} s with the writing, \
             even if --time is less"
        ));
        self.bar.set_style(style("{bar:24} {elapsed} {wide_msg}"));
        self.bar.set_message("making a first layout");
        self.bar.enable_steady_tick(TICK);
    }

    fn finishing(&self) {
        self.bar.set_message("verifying and writing");
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("a valid template")
}

/// Prints a result on standard output. Unlike `println!`, it does not panic when the reader has gone.
pub(super) fn print(text: impl Display) {
    let _ = writeln!(std::io::stdout(), "{text}");
}

/// The same for JSON, which is megabytes long for a large nest.
pub(super) fn print_json(value: &serde_json::Value) {
    let mut out = BufWriter::new(std::io::stdout().lock());
    let _ = serde_json::to_writer(&mut out, value).map(|()| writeln!(out));
}

/// Prints a message for the user on standard error.
pub(super) fn tell(text: impl Display) {
    let _ = writeln!(std::io::stderr(), "{text}");
}

/// Hides the panics of the readers of workbooks and DWG. They become a refusal, which says all that a user needs.
pub(super) fn hush_reader_panics() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic
            .location()
            .is_some_and(|place| ["calamine", "acadrust"].iter().any(|name| place.file().contains(name)))
        {
            report(panic);
        }
    }));
}
