//! Jobs whose geometry is in memory, for programs that have a drawing open.

use std::time::Instant;

use super::outline::{Vertex, contour};
use crate::engine::Observer;
use crate::geometry::PreparedPolygon;
use crate::model::limits;
use crate::model::{
    Error, ErrorKind, Job, OrderedPart, Part, Reason, Result, Shape, Sheet, SheetSource, Unit, Warning,
};
use crate::pipeline;
use crate::settings::Settings;

/// Sheets and parts, each counted from 0 in the order of adding. Outlines close by themselves.
///
/// ```
/// # fn main() -> Result<(), offcut::Error> {
/// let rectangle = |width, height| [[0.0, 0.0, 0.0], [width, 0.0, 0.0], [width, height, 0.0], [0.0, height, 0.0]];
/// let mut job = offcut::GeometryJob::new(offcut::Settings::from_toml("gap = 4")?)?;
/// job.add_sheet(&rectangle(500.0, 300.0))?;
/// job.add_part(&rectangle(120.0, 80.0), 2, true)?;
/// assert_eq!(job.nest(&())?.placements.len(), 2);
/// # Ok(())
/// # }
/// ```
#[derive(Debug, Clone)]
pub struct GeometryJob {
    settings: Settings,
    sheets: Vec<Sheet>,
    parts: Vec<OrderedPart>,
}

/// Where the parts of a [`GeometryJob`] went.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Nest {
    /// One for each copy that has a place.
    pub placements: Vec<Place>,
    /// For each part, how many of its copies are unplaced, and why. It is `None` if all are placed.
    pub left_over: Vec<Option<(usize, Reason)>>,
    /// Part area over material used, from 0 to 1.
    pub utilisation: f64,
    /// What the user should know about the nest, such as that no gap is given.
    pub warnings: Vec<Warning>,
}

/// Where one copy of a part goes: flip the part, as it was given, if it is mirrored, turn it about the origin, and
/// then move it.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Place {
    /// Which part it is.
    pub part: usize,
    /// The sheet that it lies on.
    pub sheet: usize,
    /// Whether each point (x, y) first goes to (-x, y). Only the setting `mirror` can make this true.
    pub is_mirrored: bool,
    /// The turn, anticlockwise.
    pub degrees: f64,
    /// The move.
    pub shift: [f64; 2],
}

impl GeometryJob {
    /// The outlines are in the settings' `units`, or else in their `assume_units`, or else in millimetres.
    /// So is a length in the settings that has no unit, unless `length_unit` names another.
    /// The other settings for reading and writing files have no effect.
    ///
    /// # Errors
    /// If the settings name sheets: the caller would not know where those lie. Also if two settings
    /// contradict each other.
    pub fn new(settings: Settings) -> Result<Self> {
        if !settings.import_options().typed_sizes().is_empty() || !settings.stock.is_empty() || settings.rack.is_some()
        {
            let cause = "`sheet` and `stock` do not apply to geometry in memory, and nor do `own`, `roll` and `rack`";
            return Err(Error::new(ErrorKind::Setting, cause).advise("Add each sheet by its outline"));
        }
        settings.check_combinations()?;
        settings.check_saw_is_named()?;
        Ok(Self { settings, sheets: Vec::new(), parts: Vec::new() })
    }

    /// Adds a sheet or a remnant.
    ///
    /// # Errors
    /// If the outline is no simple loop, or overlaps an earlier sheet.
    pub fn add_sheet(&mut self, outline: &[Vertex]) -> Result<()> {
        let outline = contour(outline)?;
        let own = PreparedPolygon::new(&outline, 0.0);

        // A sheet may lie in a hole of another.
        let near = self.sheets.iter().filter(|sheet| sheet.outline.bounds().overlaps(own.bounds));
        let mut outside_holes =
            near.filter(|sheet| !sheet.holes.iter().any(|hole| PreparedPolygon::new(hole, 0.0).holds_path(&outline)));
        if let Some(place) = outside_holes.find_map(|sheet| own.overlap(&PreparedPolygon::new(&sheet.outline, 0.0))) {
            return Err(Error::new(ErrorKind::BadOutline, "two sheets overlap").at(place).advise("Move them apart"));
        }

        self.sheets.push(Sheet { outline, holes: Vec::new(), defects: Vec::new() });
        Ok(())
    }

    /// Adds a hole or a defect to a sheet. It may overlap other holes and the sheet's edge.
    ///
    /// # Errors
    /// If there is no such sheet, or the outline is no simple loop.
    pub fn add_hole(&mut self, sheet: usize, outline: &[Vertex]) -> Result<()> {
        let sheet = self
            .sheets
            .get_mut(sheet)
            .ok_or_else(|| Error::new(ErrorKind::Usage, format!("there is no sheet {sheet}")))?;
        sheet.holes.push(contour(outline)?);
        Ok(())
    }

    /// Adds `quantity` copies of a part. Without `may_turn` the part keeps its grain.
    ///
    /// # Errors
    /// If the outline is no simple loop, or the job would have too many parts.
    pub fn add_part(&mut self, outline: &[Vertex], quantity: usize, may_turn: bool) -> Result<()> {
        limits::PARTS.check(self.parts.iter().fold(quantity, |sum, part| sum.saturating_add(part.quantity)))?;
        let (name, shape) = (format!("part {}", self.parts.len()), Shape::new(contour(outline)?));
        let may_turn = may_turn && self.settings.import_options().may_turn;
        self.parts.push(OrderedPart { may_turn, ..OrderedPart::new(name, quantity, shape) });
        Ok(())
    }

    /// Adds a cut-out to a part. Smaller parts can then be placed in it.
    ///
    /// # Errors
    /// If there is no such part, or the outline is no simple loop inside it.
    pub fn add_cutout(&mut self, part: usize, outline: &[Vertex]) -> Result<()> {
        let part =
            self.parts.get_mut(part).ok_or_else(|| Error::new(ErrorKind::Usage, format!("there is no part {part}")))?;
        let cutout = contour(outline)?;

        let own = PreparedPolygon::new(&cutout, 0.0);
        let mut near = part.shape.cutouts.iter().filter(|other| other.bounds().overlaps(own.bounds));
        if !PreparedPolygon::new(&part.shape.outline, 0.0).holds_path(&cutout)
            || near.any(|other| own.overlap(&PreparedPolygon::new(other, 0.0)).is_some())
        {
            return Err(Error::new(ErrorKind::BadOutline, "the cut-out does not lie in the material of its part")
                .at(cutout.start()));
        }

        part.shape.cutouts.push(cutout);
        Ok(())
    }

    /// Searches, and verifies the layout. Unplaced parts are no error.
    ///
    /// # Errors
    /// If the job has no sheet or no part.
    pub fn nest(&self, observer: &dyn Observer) -> Result<Nest> {
        let started = Instant::now();
        if self.sheets.is_empty() || self.parts.is_empty() {
            return Err(Error::new(ErrorKind::Usage, "a job needs a sheet and a part"));
        }

        let unit = self.settings.units.or(self.settings.assume_units).unwrap_or(Unit::MILLIMETRE);
        let parts = self.parts.iter().map(Part::new).collect();
        let job = Job::new(unit, self.sheets.clone(), Vec::new(), parts, self.settings.rules(unit));
        job.check_limits()?;

        let layout = pipeline::layout(&job, &self.settings, started, observer)?;

        let to_upright: Vec<_> = self.parts.iter().map(OrderedPart::to_upright).collect();
        let mut placements = Vec::new();
        for used in &layout.sheets {
            let (SheetSource::Drawn(sheet) | SheetSource::Stock(sheet)) = used.source;
            for placement in &used.placements {
                let transform = placement.transform() * to_upright[placement.part];
                let (is_mirrored, x_axis) = (placement.is_mirrored, transform.matrix2.x_axis);
                let degrees = if is_mirrored { -x_axis } else { x_axis }.to_angle().to_degrees();
                placements.push(Place {
                    part: placement.part,
                    sheet,
                    is_mirrored,
                    degrees,
                    shift: transform.translation.into(),
                });
            }
        }

        let mut left_over = vec![None; job.parts.len()];
        for unplaced in &layout.unplaced {
            left_over[unplaced.part] = Some((unplaced.quantity, unplaced.reason));
        }

        let mut warnings = self.settings.bare_length_warnings(unit, &[]);
        warnings.extend(self.settings.missing_gap_warning());
        Ok(Nest { utilisation: layout.utilisation(&job), placements, left_over, warnings })
    }
}
