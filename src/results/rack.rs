//! Remnants in a rack: all that it holds, or those that a command has changed.

use std::fmt;
use std::path::Path;

use jiff::Timestamp;
use serde::Serialize;

use super::summary::counted;
use crate::model::{Unit, Warning, printable, tidy, tidy_pair};
use crate::rack::{Booking, Entry, RemnantState};

const SECONDS_IN: [(&str, u64); 3] = [("day", 86_400), ("hour", 3600), ("minute", 60)];

/// What a call to a [`Rack`](crate::Rack) found or did. It displays as a table, and serialises as `--json` does.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct RackSummary {
    /// The rack's folder.
    pub rack: String,
    /// All remnants, or those that the call was about, in the state that it has left them in.
    pub remnants: Vec<RackRemnant>,
    /// The file of labels, if one was written.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub labels: Option<String>,
    /// What was assumed or could not be read, as complete messages.
    pub warnings: Vec<String>,
    /// The same warnings, each with its kind and location.
    pub warning_details: Vec<Warning>,
}

/// One remnant in a rack.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct RackRemnant {
    /// What to write on the piece, such as `R17`.
    pub id: String,
    /// The name of its material.
    pub material: Option<String>,
    /// Its thickness, as it was given.
    pub thickness: Option<String>,
    /// The unit of its lengths and its area.
    pub units: Unit,
    /// Its size along the grain.
    pub width: f64,
    /// Its size across the grain.
    pub height: f64,
    /// Its area, less its holes.
    pub area: f64,
    /// Whether it is a rectangle whose sides follow the grain.
    pub rectangular: bool,
    /// The number of its holes.
    pub holes: usize,
    /// The number of its defects.
    pub defects: usize,
    /// Whether a job may have it.
    pub state: RemnantState,
    /// The nest that has reserved it, or that will leave it.
    pub nest: Option<RackNest>,
}

/// A nest that is neither cut nor cancelled.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct RackNest {
    /// Such as `N4`. It can be given in place of the drawing.
    pub name: String,
    /// The title of its job, or else its first file.
    pub job: String,
    /// Where its drawing was written.
    pub drawing: String,
    /// The computer that made it.
    pub machine: String,
    /// When it was made, as in `2026-03-02T09:15:04Z`.
    pub made: String,
    /// How long ago that was.
    pub age_seconds: u64,
    /// False if it was interrupted before its drawing was saved, or is still being made.
    pub saved: bool,
}

impl RackSummary {
    pub(crate) fn new(rack: &Path, remnants: Vec<RackRemnant>, warnings: Vec<Warning>) -> Self {
        let warnings = Warning::merged(warnings);
        Self {
            rack: rack.display().to_string(),
            remnants,
            labels: None,
            warnings: warnings.iter().map(Warning::to_string).collect(),
            warning_details: warnings,
        }
    }
}

impl RackRemnant {
    pub(crate) fn new(Entry { id, remnant, state, booking, .. }: &Entry) -> Self {
        let sheet = remnant.sheet_for(remnant.unit, 0.0);
        let [width, height] = tidy_pair(sheet.outline.bounds().size());
        Self {
            id: id.to_string(),
            material: remnant.material.name.clone(),
            thickness: remnant.material.thickness.clone(),
            units: remnant.unit,
            width,
            height,
            area: tidy(sheet.area()),
            rectangular: sheet.outline.is_upright_rectangle(),
            holes: sheet.holes.len(),
            defects: sheet.defects.len(),
            state: *state,
            nest: booking.as_deref().and_then(RackNest::new),
        }
    }

    /// The entry after a change that has left it without a nest.
    pub(crate) fn changed_to(entry: &Entry, state: RemnantState) -> Self {
        Self { state, nest: None, ..Self::new(entry) }
    }

    fn cells(&self) -> [String; 6] {
        let material = Vec::from_iter([&self.material, &self.thickness].into_iter().flatten().cloned()).join(" ");
        let flaws = [(self.holes, "hole"), (self.defects, "defect")].into_iter().filter(|&(count, _)| count > 0);
        let shape = [if self.rectangular { "rectangle" } else { "shaped" }.to_owned()];
        let shape = Vec::from_iter(shape.into_iter().chain(flaws.map(|(count, flaw)| counted(count, flaw))));
        let state = match (&self.nest, self.state) {
            (Some(nest), RemnantState::Expected) => format!("expected from {nest}"),
            (Some(nest), state) => format!("{} for {nest}", state.name()),
            (None, state) => state.name().to_owned(),
        };
        [
            self.id.clone(),
            if material.is_empty() { "-".into() } else { printable(&material) },
            self.units.size(self.units.rounded_down([self.width, self.height].into())),
            self.units.area(self.area),
            shape.join(", "),
            printable(&state),
        ]
    }
}

impl RackNest {
    fn new(booking: &Booking) -> Option<Self> {
        let record = booking.record.as_ref().ok()?;
        Some(Self {
            name: booking.name().to_owned(),
            job: record.job.clone(),
            drawing: record.drawing_file().display().to_string(),
            machine: record.machine.clone(),
            made: record.made.to_string(),
            // The clocks of two machines may differ.
            age_seconds: (Timestamp::now().as_second() - record.made.as_second()).try_into().unwrap_or(0),
            saved: booking.is_saved(),
        })
    }
}

impl fmt::Display for RackNest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let age = SECONDS_IN.into_iter().find(|&(_, seconds)| self.age_seconds >= seconds);
        let age = age.map(|(unit, seconds)| counted((self.age_seconds / seconds) as usize, unit));
        let unsaved = if self.saved { "" } else { ", not finished" };
        write!(f, "{} ({}, {} ago{unsaved})", self.job, self.name, age.as_deref().unwrap_or("less than a minute"))
    }
}

impl fmt::Display for RackSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.remnants.is_empty() {
            return f.write_str("No remnants");
        }

        let header = ["Id", "Material", "Size", "Area", "Shape", "State"].map(String::from);
        let rows: Vec<_> = [header].into_iter().chain(self.remnants.iter().map(RackRemnant::cells)).collect();
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
        for row in &rows {
            let cells = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}"));
            writeln!(f, "{}", Vec::from_iter(cells).join("  ").trim_end())?;
        }

        let count = |state| self.remnants.iter().filter(|remnant| remnant.state == state).count();
        let counts = RemnantState::ALL.into_iter().filter(|&state| count(state) > 0);
        let counts = Vec::from_iter(counts.map(|state| format!("{} {}", count(state), state.name())));
        write!(f, "{}: {}", counted(self.remnants.len(), "remnant"), counts.join(", "))?;
        self.labels.iter().try_for_each(|file| write!(f, "\nWritten    {}", printable(file)))
    }
}
