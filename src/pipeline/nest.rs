//! The one way from the files of a job to its documents.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use super::kept_nest::KeptNest;
use super::rack::{JobRack, Rendered};
use super::search::{failed_check, log, search};
use super::submission::Submission;
use crate::cam::{self, CutPlan};
use crate::engine::{Observer, threads};
use crate::export::svg::overview;
use crate::export::{self, Destination, Document, Draft, Exporter};
use crate::model::{Error, ErrorKind, Job, Layout, PinnedSheet, Result, Warning, WarningKind};
use crate::rack::{Fingerprint, NewNest, Offer};
use crate::results::{AsGiven, Nest, Scene, Summary};
use crate::settings::Settings;

/// Each race has a winner, so a job loses this many only to as many other jobs.
const MOST_RACES: usize = 100;

/// Puts the documents on the disk.
type Save<'a> = &'a (dyn Fn(&[Draft]) -> Result<()> + Sync);
/// Gets each layout that is the best so far. It is not verified, and only for showing.
type JobPreview<'a> = &'a (dyn Fn(&Arc<Job>, Layout) + Sync);

/// What a front end wants of a nest.
pub(crate) struct Delivery<'a> {
    pub destination: Destination,
    /// Takes the place of `destination` when parts are unplaced.
    pub destination_if_incomplete: Option<Destination>,
    pub observer: &'a dyn Observer,
    /// With this, the outcome has what a screen needs too.
    pub preview: Option<JobPreview<'a>>,
    /// Is called once the rack has reserved the remnants, and before it cancels an earlier nest.
    pub save: Option<Save<'a>>,
    /// The hot folder's try. If that dies, the next one cancels its reservation by this name.
    pub attempt: Option<String>,
    /// What the rack knows the job by, if its drawing goes to no folder. A new nest cancels the last of this name.
    pub name_in_rack: Option<String>,
}

impl<'a> Delivery<'a> {
    pub fn new(destination: Destination, observer: &'a dyn Observer) -> Self {
        let (destination_if_incomplete, preview, save, attempt, name_in_rack) = Default::default();
        Self { destination, destination_if_incomplete, observer, preview, save, attempt, name_in_rack }
    }
}

pub(crate) struct Outcome {
    pub summary: Summary,
    /// They are still to be saved or sent. There are none if the delivery has done that.
    pub documents: Vec<Document>,
    pub on_screen: Option<OnScreen>,
}

pub(crate) struct OnScreen {
    /// A picture of all sheets.
    pub overview: String,
    pub scene: Scene,
    /// Its name there, such as `N4`.
    pub in_rack: Option<String>,
    pub nest: KeptNest,
}

/// Runs every stage in turn. Only the rack and `delivery.save` touch the disk.
pub(crate) fn nest(mut submission: Submission, delivery: &Delivery) -> Result<Outcome> {
    let Submission { settings, started, .. } = submission;
    settings.check_saw_is_named()?;
    let export_options = settings.export_options();
    let exporter = Exporter::new(&delivery.destination, &export_options)?;
    let other_destination = delivery.destination_if_incomplete.as_ref().unwrap_or(&delivery.destination);
    let exporter_if_incomplete = Exporter::new(other_destination, &export_options)?;

    let reading = submission.read()?;
    let rack = settings.rack.as_ref().map(|folder| (folder, submission.fingerprint()));
    let pins = std::mem::take(&mut submission.pins);
    // The files' bytes would only take memory from the search.
    drop(submission);

    let mut warnings = reading.warnings();
    warnings.extend(settings.missing_gap_warning());
    let (first_file, rules) = (reading.files[0].file.clone(), settings.rules(reading.unit));
    let material_name = export::material_for_names(&reading);
    let job = reading.into_job(rules)?;
    warnings.extend(grain_group_warning(&job));
    log(started, &format!("read {} parts", job.parts_ordered()));

    let [exporter, exporter_if_incomplete] =
        [exporter, exporter_if_incomplete].map(|exporter| exporter.naming_material(material_name.clone()));
    let stages = Stages { settings, delivery, pins, material_name, exporter, exporter_if_incomplete };
    let outcome = threads::run(settings.threads.map(|count| count.get()), || match rack {
        Some((folder, fingerprint)) => stages.run_with_rack(job, started, warnings, folder, fingerprint),
        None => stages.run(job, started, warnings, None)?.ok_or_else(lost_every_race),
    });
    outcome.map_err(|error| error.in_file(&first_file))
}

/// All that follows the reading.
struct Stages<'a> {
    settings: &'a Settings,
    delivery: &'a Delivery<'a>,
    pins: Vec<PinnedSheet>,
    material_name: Option<String>,
    exporter: Exporter<'a>,
    exporter_if_incomplete: Exporter<'a>,
}

impl Stages<'_> {
    /// Nests again, with the full time, whenever another job was quicker to reserve a remnant.
    fn run_with_rack(
        &self,
        mut job: Job,
        mut started: Instant,
        mut warnings: Vec<Warning>,
        folder: &Path,
        job_fingerprint: Fingerprint,
    ) -> Result<Outcome> {
        // Drawings name no material, so only the setting can say which remnants are theirs.
        if job.materials[0].label().is_none() {
            job.materials[0].name = self.settings.material.as_deref().map(str::to_owned);
        }
        let Delivery { destination, attempt, name_in_rack, .. } = self.delivery;
        let outputs = self.outputs_in_rack(&self.exporter);
        let job_fingerprint = name_in_rack.as_ref().map_or(job_fingerprint, |name| Fingerprint::of([name.as_bytes()]));
        let title = self.settings.title.as_deref().unwrap_or(&destination.title).to_owned();
        let nest = NewNest { job: title, job_fingerprint, outputs, attempt: attempt.clone() };
        let rack = JobRack::open(folder, nest, &mut warnings)?;

        for _ in 0..MOST_RACES {
            let (mut job, mut warnings) = (job.clone(), warnings.clone());
            let offer = rack.offer_to(&mut job, &mut warnings)?;
            log(started, "read the rack");
            if let Some(outcome) = self.run(job, started, warnings, Some((&rack, offer)))? {
                return Ok(outcome);
            }
            log(started, "lost a remnant to another job");
            started = Instant::now();
        }
        Err(lost_every_race())
    }

    fn outputs_in_rack(&self, exporter: &Exporter) -> Vec<PathBuf> {
        self.delivery.name_in_rack.as_ref().map_or_else(|| exporter.output_names(), |name| vec![name.into()])
    }

    /// Returns `None` if another job was quicker to reserve a remnant.
    fn run(
        &self,
        job: Job,
        started: Instant,
        mut warnings: Vec<Warning>,
        rack: Option<(&JobRack, Offer)>,
    ) -> Result<Option<Outcome>> {
        let (Self { settings, delivery, .. }, job) = (self, Arc::new(job));
        let cam_options = settings.cam_options();
        if cam_options.common_line {
            cam::check_kerf(&job)?;
        }
        let preview = delivery.preview.map(|preview| |layout| preview(&job, layout));
        let layout = search(
            &job,
            &self.pins,
            settings,
            started,
            delivery.observer,
            preview.as_ref().map(|preview| preview as _),
        )?;

        let mut plan = CutPlan::new(&job, &layout, &cam_options).map_err(failed_check)?;
        log(started, "verified, with cuts and remnants,");
        warnings.extend(plan.warnings());
        warnings.extend(edge_margin_warning(&job, &layout));

        // A nest without any part replaces no earlier one, so it leaves the rack as it is.
        let rack = rack.filter(|_| !plan.sheets.is_empty());
        if let Some((rack, offer)) = &rack {
            rack.name_remnants(&mut plan)?;
            warnings.extend(offer.cancellation_note());
        }

        let exporter = if layout.unplaced.is_empty() { &self.exporter } else { &self.exporter_if_incomplete };
        let warnings_so_far = delivery.preview.map(|_| warnings.clone());
        let (written, drafts) = exporter.render(&plan, &mut warnings);

        let save = || delivery.save.map_or(Ok(()), |save| save(&drafts));
        let in_rack = match rack {
            Some((rack, offer)) => {
                let output = self.outputs_in_rack(exporter).swap_remove(0);
                let rendered = Rendered { plan: &plan, output, written: &written, documents: &drafts };
                let Some(id) = rack.book(offer, &rendered, save)? else { return Ok(None) };
                Some(id.to_string())
            }
            None => save().map(|()| None)?,
        };

        let documents = drafts.into_iter().filter(|_| delivery.save.is_none()).map(Draft::in_memory).collect();
        log(started, "written");

        let summary = Summary::new(&plan, &written, warnings);
        let Some(warnings) = warnings_so_far else { return Ok(Some(Outcome { summary, documents, on_screen: None })) };
        let (overview, scene) = (overview::of_plan(&plan), Scene::new(&plan));
        let remnant_ids = plan.sheets.into_iter().map(|sheet| sheet.remnant_ids).collect();
        let (settings, material_name) = (Settings::clone(settings), self.material_name.clone());
        let nest = KeptNest { job, layout, remnant_ids, settings, material_name, warnings };
        Ok(Some(Outcome { summary, documents, on_screen: Some(OnScreen { overview, scene, in_rack, nest }) }))
    }
}

fn lost_every_race() -> Error {
    let cause = format!("other jobs took the remnants that it needed from the rack, {MOST_RACES} times in a row");
    Error::new(ErrorKind::Rack, cause).advise("Try it again when fewer jobs are running")
}

/// The stages between reading and writing, for geometry that is in memory.
pub(crate) fn nest_in_memory(
    job: &Job,
    given: &AsGiven,
    settings: &Settings,
    started: Instant,
    observer: &dyn Observer,
    mut warnings: Vec<Warning>,
) -> Result<Nest> {
    // The caller gets no tool paths, so its remnants must not allow for any.
    let cam_options = cam::Options { common_line: false, remnant_cut: false, ..settings.cam_options() };
    threads::run(settings.threads.map(|count| count.get()), || {
        let layout = search(job, &[], settings, started, observer, None)?;
        let plan = CutPlan::new(job, &layout, &cam_options).map_err(failed_check)?;
        warnings.extend(plan.warnings().chain(grain_group_warning(job)).chain(edge_margin_warning(job, &layout)));
        Ok(Nest::new(&plan, given, warnings))
    })
}

fn grain_group_warning(job: &Job) -> Option<Warning> {
    let cause = "only a layout for a saw keeps the parts of a grain group together, so their grain will not run on";
    let warning = Warning::new(WarningKind::NotApplied, cause).offer("keep them together", [("saw", true)]);
    (job.rules.saw.is_none() && !job.grain_groups().is_empty()).then_some(warning)
}

fn edge_margin_warning(job: &Job, layout: &Layout) -> Option<Warning> {
    let mut sheets = layout.sheets.iter().filter(|_| job.rules.has_edge_margins());
    let number = 1 + sheets.position(|used| !job.sheet(used.source).outline.is_upright_rectangle())?;
    let cause = format!("sheet {number} is no rectangle, so it has the general margin at all its edges");
    Some(Warning::new(WarningKind::NotApplied, cause))
}
