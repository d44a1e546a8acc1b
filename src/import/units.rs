//! The unit of a job, and of the files in it that state none. No part's size depends on the order of the files.

use std::path::Path;

use super::findings::Findings;
use super::options::Options;
use super::source::Source;
use super::usual_sizes;
use crate::model::{Error, ErrorKind, Result, Unit, Warning, WarningKind};

pub(super) struct Units {
    /// The unit of the nest, and of bare lengths in the settings.
    pub job: Unit,
    /// The other units that have the same claim to be the job's.
    pub rivals: Vec<Unit>,
    /// The unit of the files that state none.
    pub assumed: Unit,
    pub basis: UnitBasis,
    /// All that the files state.
    stated: Vec<Unit>,
}

/// Where the assumed unit comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum UnitBasis {
    Setting,
    Sheet,
    OtherFiles,
    /// Nothing states a unit, so it is millimetres.
    Default,
}

/// A unit, and the file that states it. That is `None` for the setting `sheet`.
type Statement<'a> = (Unit, Option<&'a Path>);

impl Units {
    /// `draws_sheets` says for each source whether sheets are drawn in it.
    pub fn new(sources: &[Source], draws_sheets: &[bool], options: &Options) -> Result<Self> {
        let with_sheets = |is_stock: bool| {
            let drawn = sources.iter().zip(draws_sheets).filter(|(_, draws_sheets)| **draws_sheets);
            drawn.map(|(source, _)| source).filter(|source| source.holds_only_sheets == is_stock).collect::<Vec<_>>()
        };
        let (in_job, in_stock) = (with_sheets(false), with_sheets(true));
        let all = statements(sources);
        let typed_sizes = options.typed_sizes();
        let typed = typed_sizes.iter().filter_map(|(_, size)| Some((size.unit()?, None)));
        let listed = sources.iter().flat_map(|list| list.listed_sheets().iter().map(move |sheet| (list, sheet)));
        let listed = listed.filter_map(|(list, sheet)| Some((sheet.sides[0].unit.or(list.unit())?, Some(list.file))));
        let of_sizes: Vec<_> = typed.chain(listed).collect();

        // The first of these that states any unit decides.
        let claims = [
            (UnitBasis::Sheet, &statements(in_job.iter().copied())),
            (UnitBasis::Sheet, &statements(in_stock.iter().copied())),
            (UnitBasis::Sheet, &of_sizes),
            (UnitBasis::OtherFiles, &all),
        ];
        let claim = claims.into_iter().find(|(_, statements)| !statements.is_empty());
        let (assumed, basis) = match (options.units.or(options.assumed_units), claim) {
            (Some(unit), _) => (unit, UnitBasis::Setting),
            (None, Some((basis, statements))) => (agreed(statements, sources)?, basis),
            (None, None) => (Unit::MILLIMETRE, UnitBasis::Default),
        };

        let drawings: Vec<_> = sources.iter().filter(|source| source.drawing().is_some()).collect();
        let leading = [in_job, in_stock, drawings].into_iter().find(|sources| !sources.is_empty()).unwrap_or_default();
        let mut candidates: Vec<_> = leading.iter().filter_map(|source| source.unit()).collect();
        if leading.iter().any(|source| source.lacks_unit()) || leading.is_empty() && options.units.is_some() {
            candidates.push(assumed);
        }
        if candidates.is_empty() {
            let stated = if of_sizes.is_empty() { &all } else { &of_sizes };
            candidates.extend(stated.iter().map(|&(unit, _)| unit));
        }

        // Between metric units, a bare length must not be ten times as long because another file is named first.
        let has_bare_lengths =
            options.bare_gap.is_some_and(|gap| gap > 0.0) || typed_sizes.iter().any(|(_, size)| size.unit().is_none());
        if has_bare_lengths && candidates.iter().all(|unit| unit.is_metric()) {
            candidates = distinct(candidates.into_iter());
        }

        let job = job_unit(&candidates, options).unwrap_or(assumed);
        let rivals = distinct(candidates.into_iter().filter(|&unit| unit != job));
        Ok(Self { job, rivals, assumed, basis, stated: distinct(all.iter().map(|&(unit, _)| unit)) })
    }

    /// The unit that a file is read in. A list that states its units is converted size by size.
    pub fn of(&self, source: &Source) -> Unit {
        match source.drawing() {
            _ if source.lacks_unit() => self.assumed,
            Some(drawing) => drawing.unit.unwrap_or(self.job),
            None => self.job,
        }
    }

    /// Says what is assumed and what is converted for one file.
    pub fn announce(&self, source: &Source, findings: &mut Findings) {
        let unit = source.unit().unwrap_or(self.of(source));
        if source.lacks_unit() && self.basis != UnitBasis::Setting {
            let cause = format!("sizes without a unit are taken as {}", unit.name());
            let others = self.stated.iter().copied().filter(|&other| other != unit);
            let is_plain = unit == Unit::MILLIMETRE && others.clone().next().is_none();
            let kind = if is_plain { WarningKind::UnitAssumed } else { WarningKind::UnitGuessed };
            findings.warn(others.fold(Warning::new(kind, cause), |warning, other| {
                warning.offer(format!("take them as {}", other.name()), [("assume-units", other)])
            }));
        }
        if unit != self.job {
            let cause = format!("its {} are converted to {}", unit.name(), self.job.name());
            findings.warn(Warning::new(WarningKind::UnitConverted, cause));
        }
    }
}

fn statements<'a>(sources: impl IntoIterator<Item = &'a Source<'a>>) -> Vec<Statement<'a>> {
    sources.into_iter().filter_map(|source| Some((source.unit()?, Some(source.file)))).collect()
}

/// Each once, the finest first.
fn distinct(units: impl Iterator<Item = Unit>) -> Vec<Unit> {
    let mut units: Vec<_> = units.collect();
    units.sort_by(|a, b| a.millimetres.total_cmp(&b.millimetres));
    units.dedup();
    units
}

/// The unit that is stated. Fails if there are several, and a file needs one.
fn agreed(statements: &[Statement], sources: &[Source]) -> Result<Unit> {
    let units = distinct(statements.iter().map(|&(unit, _)| unit));
    let Some(lacking) = sources.iter().find(|source| source.lacks_unit()).filter(|_| units.len() > 1) else {
        return Ok(units[0]);
    };

    let example = |unit: &Unit| {
        let file = statements.iter().find(|(own, _)| own == unit).and_then(|&(_, file)| file);
        format!("{} is in {}", file.map_or("a sheet".into(), Path::to_string_lossy), unit.name())
    };
    let examples: Vec<_> = units.iter().map(example).collect();
    let cause = format!("it states no unit, and the others disagree: {}", examples.join(", "));
    Err(units.iter().fold(Error::new(ErrorKind::UnclearUnit, cause).in_file(lacking.file), |error, &unit| {
        error.offer(format!("take the files without a unit as {}", unit.name()), [("assume-units", unit)])
    }))
}

/// The first candidate in which the bare lengths of the settings make sense, else the first of all.
fn job_unit(candidates: &[Unit], options: &Options) -> Option<Unit> {
    let suits_sheets = |unit: &&Unit| {
        let mut bare = options.stock.iter().filter(|size| size.unit().is_none()).map(|size| size.size(**unit));
        bare.all(|size| {
            if **unit == Unit::MILLIMETRE {
                usual_sizes::unit_of_board(size).is_none() && size.max_element() >= *usual_sizes::POSSIBLE_SHEET.start()
            } else {
                !usual_sizes::is_larger_than_any_plate(size * unit.millimetres)
            }
        })
    };
    let suits_gap = |unit: &&Unit| {
        options.typed_sizes().iter().any(|(_, size)| size.unit() == Some(**unit))
            || options.bare_gap.is_none_or(|gap| gap * unit.millimetres <= usual_sizes::WIDEST_GAP)
    };

    let mut suiting = candidates.iter().filter(suits_sheets);
    suiting.clone().find(suits_gap).or(suiting.next()).or(candidates.first()).copied()
}
