//! The one way from the files of a job to its documents.

use std::sync::Arc;
use std::time::Instant;

use super::submission::Submission;
use super::threads;
use crate::cam::{self, CutPlan};
use crate::engine::{self, Observer};
use crate::export::svg::overview;
use crate::export::{self, Destination, Document, Exporter};
use crate::model::{Error, ErrorKind, Job, Layout, Result, Rules, Warning, WarningKind};
use crate::results::Summary;
use crate::settings::Settings;
use crate::verify::{Verified, Violation, verify};

/// Gets each layout that is the best so far. It is not verified, and only for showing.
type JobPreview<'a> = &'a (dyn Fn(&Arc<Job>, Layout) + Sync);

/// What a front end wants of a nest.
pub(crate) struct Delivery<'a> {
    pub destination: Destination,
    /// Takes the place of `destination` when parts are unplaced.
    pub destination_if_incomplete: Option<Destination>,
    pub observer: &'a dyn Observer,
    /// With this, the outcome has an overview too.
    pub preview: Option<JobPreview<'a>>,
}

impl<'a> Delivery<'a> {
    pub fn new(destination: Destination, observer: &'a dyn Observer) -> Self {
        Self { destination, destination_if_incomplete: None, observer, preview: None }
    }
}

pub(crate) struct Outcome {
    pub summary: Summary,
    /// They are still to be saved or sent.
    pub documents: Vec<Document>,
    /// A picture of all sheets, for a screen.
    pub overview: Option<String>,
}

/// Runs every stage in turn. Nothing here touches the disk.
pub(crate) fn nest(submission: Submission, delivery: &Delivery) -> Result<Outcome> {
    let Submission { settings, started, .. } = submission;
    settings.check_saw_is_named()?;
    let (cam_options, export_options) = (settings.cam_options(), settings.export_options());
    let exporter = Exporter::new(&delivery.destination, &export_options)?;
    let other_destination = delivery.destination_if_incomplete.as_ref().unwrap_or(&delivery.destination);
    let exporter_if_incomplete = Exporter::new(other_destination, &export_options)?;

    let reading = submission.read()?;
    // The files' bytes would only take memory from the search.
    drop(submission);

    let mut warnings = reading.warnings();
    warnings.extend(settings.missing_gap_warning());
    let (first_file, rules) = (reading.files[0].file.clone(), settings.rules(reading.unit));
    let material_name = export::material_for_names(&reading);
    let job = Arc::new(reading.into_job(rules)?);
    warnings.extend(grain_group_warning(&job));
    log(started, &format!("read {} parts", job.parts_ordered()));

    let outcome = threads::run(settings.threads.map(|count| count.get()), || {
        if cam_options.common_line {
            cam::check_kerf(&job)?;
        }
        let preview = delivery.preview.map(|preview| |layout| preview(&job, layout));
        let layout = search(&job, settings, started, delivery.observer, preview.as_ref().map(|preview| preview as _))?;

        let plan = CutPlan::new(&job, &layout, &cam_options).map_err(failed_check)?;
        log(started, "verified, with cuts and remnants,");

        let exporter = if layout.unplaced.is_empty() { exporter } else { exporter_if_incomplete };
        let (written, documents) = exporter.naming_material(material_name).render(&plan, &mut warnings);
        let remnants: Vec<_> = plan.sheets.iter().map(|sheet| &sheet.remnants[..]).collect();
        let overview = delivery.preview.map(|_| overview::render(&job, &layout, &remnants));
        log(started, "rendered");
        Ok(Outcome { summary: Summary::new(&plan, &written, warnings), documents, overview })
    });
    outcome.map_err(|error| error.in_file(&first_file))
}

/// The stages from a job to its verified layout alone, for geometry that is in memory.
pub(crate) fn layout(job: &Job, settings: &Settings, started: Instant, observer: &dyn Observer) -> Result<Verified> {
    threads::run(settings.threads.map(|count| count.get()), || search(job, settings, started, observer, None))
}

fn search(
    job: &Job,
    settings: &Settings,
    started: Instant,
    observer: &dyn Observer,
    preview: Option<engine::Preview>,
) -> Result<Verified> {
    if let Some(fixed) = engine::FixedParts::of(job) {
        if job.rules.saw.is_some() {
            return Err(Error::new(ErrorKind::Setting, "a layout for a saw cannot go around the parts on layer FIXED")
                .advise(
                    "Move them to the layer of the other parts, or draw them on layer DEFECTS to keep their place free",
                ));
        }
        verify(job, fixed.alone()).map_err(misplaced_fixed_part)?;
    }
    let layout = engine::nest(job, &settings.engine_options(), started, observer, preview);
    log(started, "nested");

    // The search for true shapes works in short numbers. If those ever fail it, the job still gets a sound layout.
    let by_rectangles = |violation: Violation| {
        debug_assert!(false, "the layout failed its check: {violation}");
        log::warn!("the parts are nested as rectangles, since their layout failed its check: {violation}");
        let simpler = Job { rules: Rules { true_shapes: false, ..job.rules }, ..job.clone() };
        verify(job, engine::nest(&simpler, &settings.engine_options(), started, observer, preview))
    };
    let verified = verify(job, layout).or_else(|violation| {
        if job.rules.true_shapes && job.rules.saw.is_none() { by_rectangles(violation) } else { Err(violation) }
    });
    verified.map_err(failed_check)
}

fn grain_group_warning(job: &Job) -> Option<Warning> {
    let cause = "only a layout for a saw keeps the parts of a grain group together, so their grain will not run on";
    let warning = Warning::new(WarningKind::NotApplied, cause).offer("keep them together", [("saw", true)]);
    (job.rules.saw.is_none() && !job.grain_groups().is_empty()).then_some(warning)
}

fn misplaced_fixed_part(violation: Violation) -> Error {
    violation
        .with_kind(ErrorKind::BadOutline)
        .advise("A part on layer FIXED stays where it is drawn, so move it in the drawing")
}

fn failed_check(violation: Violation) -> Error {
    Error::internal(format!("the layout failed its check and was not written: {violation}"))
}

fn log(started: Instant, stage: &str) {
    log::info!("{stage} after {:.2?}", started.elapsed());
}
