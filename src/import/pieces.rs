//! Pieces of material that are given without a job, to be entered in a rack.

use super::input::Input;
use super::job_files;
use super::options::Options;
use super::own_output::OwnOutput;
use super::reading::FileReading;
use super::source::Source;
use super::stock::thickness_warning;
use crate::model::{Error, ErrorKind, Material, OwnSheet, Result, Sheet, Unit, Warning, WarningKind, limits};

pub(crate) struct Pieces {
    pub unit: Unit,
    /// Each piece, with its material if a list names it.
    pub sheets: Vec<(Sheet, Option<Material>)>,
    pub warnings: Vec<Warning>,
}

impl Pieces {
    /// `bare_unit` is that of sizes without one.
    pub fn measured(own: &OwnSheet, bare_unit: Option<Unit>) -> Result<Self> {
        let stated = own.size().unit().or(bare_unit);
        let unit = stated.unwrap_or(Unit::MILLIMETRE);
        let stock = own.to(unit);
        let count = stock.count.unwrap_or(1);
        limits::SHEETS.check(count)?;

        let assumed = Warning::new(WarningKind::UnitAssumed, "sizes without a unit are taken as millimetres");
        let counted = thickness_warning(&Options { own: vec![own.clone()], ..Options::default() }, unit);
        let counted = counted.map(|warning| warning.located(|location| location.setting = None));
        let warnings = stated.is_none().then_some(assumed).into_iter().chain(counted).collect();
        Ok(Self { unit, sheets: vec![(stock.sheet, None); count], warnings })
    }

    /// The sheets of a drawing, or the rows of a list. If a list says that some rows are owned, it is only those.
    pub fn read(input: Input, bare_unit: Option<Unit>) -> Result<Self> {
        let options = Options { assumed_units: bare_unit, guess_sheet: Some(false), ..Options::default() };
        let mut inputs = [input];

        // The parts in the drawing of a job must not be taken for pieces that the shop has.
        let draws_both = |file: &FileReading| !file.sheets.is_empty() && !file.parts.is_empty();
        let is_nest = OwnOutput::of(&inputs[0]) == Some(OwnOutput::Nest);
        let as_job = job_files::read(&inputs, &options).ok().filter(|job| !is_nest && draws_both(&job.files[0]));
        inputs[0].holds_only_sheets = true;
        let reading = as_job.map_or_else(|| job_files::read(&inputs, &options), Ok)?;
        reading.first_fault().map_or(Ok(()), Err)?;

        let (unit, file, mut warnings) = (reading.unit, &reading.files[0], reading.warnings_without_ignored());
        let mut sheets: Vec<_> = file.sheets.iter().map(|sheet| (sheet.clone(), None)).collect();
        if !file.parts.is_empty() {
            let warning = Warning::new(WarningKind::Ignored, "only its sheets are entered, and not its parts");
            warnings.push(warning.in_file(&file.file));
        }
        if sheets.is_empty() {
            let (list, _) = Source::load(&inputs[0], &options)?;
            let (owned, new): (Vec<_>, Vec<_>) = list.listed_sheets().iter().partition(|row| row.is_owned);
            if !owned.is_empty() && !new.is_empty() {
                let cause = format!("the rows that are not owned ({}) are not entered", new.len());
                warnings.push(Warning::new(WarningKind::Ignored, cause).in_file(&file.file));
            }

            for row in if owned.is_empty() { new } else { owned } {
                let size = row.sides.map(|side| side.or_in(list.unit().or(Some(file.unit))).to(unit));
                let count = row.count.unwrap_or(1);
                limits::SHEETS.check(sheets.len().saturating_add(count)).map_err(|error| error.in_file(&file.file))?;
                sheets.extend(vec![(Sheet::plain(size.into()), row.material.clone()); count]);
            }
        }

        if sheets.is_empty() {
            let error = Error::new(ErrorKind::NoSheet, "it has no closed outline and no row of a sheet");
            return Err(error.in_file(&file.file));
        }
        Ok(Self { unit, sheets, warnings })
    }
}
