//! The files and settings of one job in the hot folder, and its way through the pipeline.

use std::path::{Path, PathBuf};

use crate::app::panics::without_panic;
use crate::engine::Observer;
use crate::export::Destination;
use crate::import::{self, Format, Input};
use crate::model::{Error, ErrorKind, Result, Warning, WarningKind};
use crate::pipeline::{self, Delivery, Outcome, Submission};
use crate::settings::Settings;
use crate::settings::file::FILE_NAME;

pub(super) struct DroppedJob {
    name: PathBuf,
    inputs: Vec<Input>,
    settings: Settings,
    warnings: Vec<Warning>,
}

impl DroppedJob {
    /// The outer error is the disk's, and may pass. The inner one is the job's own.
    pub fn load(job: &Path, settings: &Settings, stock: Vec<Input>) -> Result<Result<Self>> {
        let parent = job.parent().unwrap_or(job);
        let short = |file: &Path| file.strip_prefix(parent).unwrap_or(file).to_owned();

        let mut dropped =
            Self { name: short(job), inputs: Vec::new(), settings: settings.clone(), warnings: Vec::new() };
        for file in import::folder::files(job)? {
            let is_settings = file == job.join(FILE_NAME);
            let is_known = (is_settings || Format::by_name(&file).is_some()) && file.is_file();
            let twin = || import::folder::twin_of(&file).filter(|_| file != job);
            if let Some(reason) = if is_known { twin() } else { Some("it is not a drawing or a cut list") } {
                let warning = Warning::new(WarningKind::FileSkipped, format!("not read, since {reason}"));
                dropped.warnings.push(warning.in_file(&short(&file)));
                continue;
            }

            let input = Input {
                file: short(&file),
                ..Input::read(&file).map_err(|error| error.located(|location| location.file = Some(short(&file))))?
            };
            if !is_settings {
                dropped.inputs.push(input);
            } else if let Err(error) = dropped.apply_own_settings(&input) {
                return Ok(Err(error.in_file(&input.file)));
            }
        }

        dropped.inputs.extend(stock);
        Ok(Ok(dropped))
    }

    /// A job's own settings win. They cannot name files: whoever may drop a job must not choose where the watcher writes.
    fn apply_own_settings(&mut self, own: &Input) -> Result<()> {
        let own = Settings::from_toml(&import::decode_text(&own.bytes))?.stored_in(&own.file);
        if own.names_files() {
            return Err(Error::setting(
                "`stock`, `rack`, `report` and `remnants` hold only in the hot folder's own settings",
            )
            .advise("Take them out, and draw the job's sheets on layer SHEET"));
        }
        self.settings = own.or(std::mem::take(&mut self.settings));
        Ok(())
    }

    /// `attempt` is the name of this try. The errors are as those of [`Self::load`].
    pub fn nest(self, results: &Path, stem: &str, attempt: &str, stop: &dyn Observer) -> Result<Result<Outcome>> {
        let destination = |kind: &str| {
            let drawing = results.join(format!("{stem}.{kind}.dxf"));
            let reports = Destination::reports_beside(&drawing, &self.settings.report);
            let destination = Destination::new(&self.name, &drawing, &reports, self.settings.remnants.as_deref());
            Destination { remnant_stem: stem.into(), ..destination }
        };
        let mut delivery = Delivery::new(destination("nested"), stop);
        delivery.destination_if_incomplete = Some(destination("incomplete"));
        delivery.attempt = Some(attempt.to_owned());

        let mut submission = Submission::new(self.inputs, &self.settings);
        submission.warnings = self.warnings;
        match without_panic(|| pipeline::nest(submission, &delivery)) {
            Err(error) if matches!(error.kind(), ErrorKind::Io | ErrorKind::Rack) => Err(error),
            outcome => Ok(outcome),
        }
    }
}
