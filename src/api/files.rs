//! Jobs whose files are on disk.

use std::path::{Path, PathBuf};

use crate::engine::Observer;
use crate::export::{self, Destination, Draft, Exporter, MaterialInNames};
use crate::import::{Argument, Input};
use crate::model::Error;
use crate::pipeline::{self, Delivery, SavedJob, Submission};
use crate::results::{Inspection, Summary, Verdict};
use crate::settings::Settings;

/// Reads one job from `inputs` (drawings and cut lists), nests it, verifies the layout and writes it to `output`.
///
/// An input may also be a folder, or a file with a quantity such as `part.dxf:4`. A job that the page saved, as
/// `NAME.offcut`, is given alone. Its own settings hold where `settings` leave something open.
///
/// Unplaced parts are no error: see [`Summary::is_complete`]. If no part at all is placed, an older file at `output`
/// is kept. With the setting `rack`, the remnants stay reserved until [`Rack::cut`](crate::Rack::cut) or
/// [`Rack::cancel`](crate::Rack::cancel). Pass `&()` for no observer.
///
/// # Errors
/// If the job is refused or cannot be written. An older file at `output` is then untouched.
pub fn nest_files(
    inputs: &[impl AsRef<Path>],
    output: &Path,
    settings: &Settings,
    observer: &dyn Observer,
) -> Result<Summary, Error> {
    nest_files_to(
        inputs,
        &Output { drawing: output, material_in_names: MaterialInNames::No, protected: &[] },
        settings,
        observer,
    )
}

/// Where the program wants a nest to be saved.
pub(crate) struct Output<'a> {
    pub drawing: &'a Path,
    pub material_in_names: MaterialInNames,
    /// Files that must not be overwritten, besides the job's own.
    pub protected: &'a [PathBuf],
}

/// As [`nest_files`], with more say in the names.
pub(crate) fn nest_files_to(
    inputs: &[impl AsRef<Path>],
    &Output { drawing: output, material_in_names, protected }: &Output,
    settings: &Settings,
    observer: &dyn Observer,
) -> Result<Summary, Error> {
    let first = inputs.first().map_or_else(|| output.to_owned(), |first| Argument::new(first.as_ref()).job_name());
    with_submission(inputs, settings, |submission, inputs| {
        let inputs: Vec<_> = inputs.iter().chain(protected).map(PathBuf::as_path).collect();
        let settings = submission.settings;

        let destination = Destination::new(&first, output, &settings.report, settings.remnants.as_deref());
        let destination = Destination { material_in_names, labels: settings.labels.clone(), ..destination };
        Exporter::new(&destination, &settings.export_options())?.check_disk(&inputs)?;

        let save = |documents: &[Draft]| export::save(documents, &inputs);
        let delivery = Delivery { save: Some(&save), ..Delivery::new(destination, observer) };
        Ok(pipeline::nest(submission, &delivery)?.summary)
    })
}

/// Reads the files as [`nest_files`] does, and tells what they hold. Draws that if the settings ask for a report.
///
/// # Errors
/// If a file cannot be read at all. Faults in what is drawn are no error: see [`Inspection::faults`].
pub fn inspect_files(inputs: &[impl AsRef<Path>], settings: &Settings) -> Result<Inspection, Error> {
    with_submission(inputs, settings, |submission, inputs| {
        let (reading, inputs) = (submission.read()?, Vec::from_iter(inputs.iter().map(PathBuf::as_path)));
        settings.report.iter().try_for_each(|report| export::save_picture_of(&reading, report, &inputs))?;
        Ok(Inspection::new(&reading))
    })
}

/// Checks a nest, also one that was edited by hand: overlap, gap, margin and, given the files of its `job`, the order.
///
/// Gap and margin are those of the settings, else those that the nest was made with.
///
/// # Errors
/// If a file cannot be read. Faults in the nest are no error: see [`Verdict::is_sound`].
pub fn check_file(nest: &Path, job: &[impl AsRef<Path>], settings: &Settings) -> Result<Verdict, Error> {
    let nest = Input::read(nest)?;
    if job.is_empty() {
        return pipeline::check(&nest, &Submission::new(Vec::new(), settings));
    }
    with_submission(job, settings, |order, _| pipeline::check(&nest, &order))
}

/// Hands the job to `stages`, with the paths of all files that were read for it.
fn with_submission<T>(
    files: &[impl AsRef<Path>],
    settings: &Settings,
    stages: impl FnOnce(Submission, &[PathBuf]) -> Result<T, Error>,
) -> Result<T, Error> {
    let Some(file) = SavedJob::file_among(files)? else {
        let submission = Submission::from_disk(files, settings)?;
        let paths: Vec<_> = submission.inputs.iter().map(|input| input.file.clone()).collect();
        return stages(submission, &paths);
    };

    let job = SavedJob::open(&Input::read(file)?)?;
    let settings = job.settings_under(settings, file)?;
    let mut submission = job.submit(&settings).map_err(|error| error.in_file(file))?;
    submission.inputs.extend(Input::stock(&settings.stock)?);
    stages(submission, &[&[file.to_owned()], &settings.stock[..]].concat())
}
