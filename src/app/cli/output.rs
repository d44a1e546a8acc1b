//! Results and refusals, as text or as JSON.

use std::fmt::Display;

use serde::Serialize;

use super::terminal::{print, print_json, tell};
use crate::app::job_status::JobStatus;
use crate::model::{Error, Warning};

pub(super) fn refuse(error: &Error) -> JobStatus {
    tell(format_args!("error: {error}"));
    JobStatus::Failed
}

#[derive(clap::Args)]
pub(super) struct Printer {
    /// Print the result as JSON
    #[arg(long, global = true)]
    pub json: bool,
}

impl Printer {
    pub fn show(&self, result: &(impl Display + Serialize), warnings: &[Warning]) {
        // What matters comes last, where it does not scroll away.
        let (serious, notes): (Vec<_>, Vec<_>) = warnings.iter().partition(|warning| warning.is_serious());
        notes.iter().for_each(|note| tell(format_args!("note: {note}")));
        serious.iter().for_each(|warning| tell(format_args!("warning: {warning}")));

        if self.json {
            print_json(&serde_json::json!(result));
        } else {
            print(result);
        }
    }

    pub fn refuse(&self, error: &Error) -> JobStatus {
        if self.json {
            print_json(&serde_json::json!({ "error": error.to_string(), "error_details": error }));
        }
        refuse(error)
    }
}
