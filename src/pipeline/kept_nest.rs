//! A finished nest that stays in memory, so that further documents are made only when somebody asks for them.

use std::sync::Arc;

use crate::cam::CutPlan;
use crate::export::{Destination, Document, Draft, Exporter};
use crate::model::{Error, Job, Result, Warning};
use crate::settings::Settings;
use crate::verify::Verified;

pub(crate) struct KeptNest {
    pub(super) job: Arc<Job>,
    pub(super) layout: Verified,
    /// For each sheet.
    pub(super) remnant_ids: Vec<Vec<String>>,
    pub(super) settings: Settings,
    pub(super) material_name: Option<String>,
    pub(super) warnings: Vec<Warning>,
}

impl KeptNest {
    /// The cuts are planned and verified again, and come out as they did the first time. `changes` are for the writing.
    pub fn render(&self, destination: &Destination, changes: Settings) -> Result<(Vec<Document>, Vec<Warning>)> {
        let exporter = Exporter::new(destination, &changes.or(self.settings.clone()).export_options())?;
        let mut plan = CutPlan::new(&self.job, &self.layout, &self.settings.cam_options())
            .map_err(|violation| Error::internal(violation.to_string()))?;
        plan.sheets.iter_mut().zip(&self.remnant_ids).for_each(|(sheet, ids)| sheet.remnant_ids.clone_from(ids));

        let mut warnings = self.warnings.clone();
        let exporter = exporter.naming_material(self.material_name.clone());
        let (_, drafts) = exporter.render(&plan, &mut warnings);
        Ok((drafts.into_iter().map(Draft::in_memory).collect(), warnings))
    }
}
