//! A wrong unit shows in sizes that no shop cuts, and that would be usual in another unit.

use std::ops::RangeInclusive;

use super::options::Options;
use super::reading::FileReading;
use super::source::Source;
use super::units::{UnitBasis, Units};
use super::usual_sizes::{self as usual, COMMON_UNITS};
use crate::geometry::Point;
use crate::model::{Diagnostic, Error, ErrorKind, Unit, Warning, WarningKind, number};

pub(super) struct Doubts<'a> {
    files: Vec<Sizes<'a>>,
    units: &'a Units,
    options: &'a Options,
}

/// The largest things in one file, in the file's own numbers.
struct Sizes<'a> {
    source: &'a Source<'a>,
    unit: Unit,
    sheet: Option<Point>,
    part: Option<f64>,
}

struct Doubt {
    /// Such as `its largest part is 245 m long`.
    finding: String,
    likelier: Option<Unit>,
}

impl<'a> Doubts<'a> {
    /// `files` are the readings of the sources, in the job's unit.
    pub fn new(sources: &'a [Source], files: &[FileReading], units: &'a Units, options: &'a Options) -> Self {
        let sizes = |(source, file): (&'a Source, &FileReading)| {
            let unit = source.unit().unwrap_or(file.unit);
            let scale = units.job.factor_to(unit);
            let sheets = file.sheets.iter().map(|sheet| sheet.outline.bounds().size() * scale);
            let listed = source.listed_sheets().iter().map(|sheet| Point::from(sheet.sides.map(|side| side.to(unit))));
            let parts = file.parts.iter().map(|part| part.shape.outline.bounds().size().max_element() * scale);
            let sheet = sheets.chain(listed).max_by(|a, b| a.max_element().total_cmp(&b.max_element()));
            Sizes { source, unit, sheet, part: parts.reduce(f64::max) }
        };
        Self { files: sources.iter().zip(files).map(sizes).collect(), units, options }
    }

    /// Says why the files without a unit cannot have that of the others, if one holds a sheet that only makes sense in
    /// millimetres.
    pub fn against_borrowed_unit(&self) -> Option<Warning> {
        let borrowed = Some(self.units.assumed).filter(|_| self.units.basis != UnitBasis::Setting)?;
        let sheets = self.files.iter().filter(|file| file.source.lacks_unit());
        let (file, size) = sheets.filter_map(|file| Some((file.source.file, file.sheet?))).find(|&(_, size)| {
            usual::is_larger_than_any_plate(size * borrowed.millimetres)
                && !usual::is_larger_than_any_plate(size)
                && usual::SHEET.contains(&size.max_element())
        })?;

        let (name, metres) = (borrowed.name(), Unit::METRE.size(size * borrowed.factor_to(Unit::METRE)));
        let cause =
            format!("its sheet would be {metres} in {name}, so all files without a unit are taken as millimetres");
        let warning = Warning::new(WarningKind::UnitGuessed, cause).in_file(file);
        Some(warning.offer(format!("take them as {name}"), [("assume-units", borrowed)]))
    }

    /// For each source, the warning about its unit.
    pub fn of_files(&self) -> impl Iterator<Item = Option<Warning>> {
        self.files.iter().map(|file| {
            let Doubt { finding, likelier } =
                self.about_sheet(file).or_else(|| self.about_part(file)).or_else(|| self.about_bare_rows(file))?;
            let warning = |cause| Warning::new(WarningKind::UnitDoubted, cause);
            Some(match likelier {
                Some(unit) => {
                    self.offer(warning(format!("{finding}, so it may really be in {}", unit.name())), file, unit)
                }
                None => warning(format!("{finding}, so its unit may be wrong")).advise("Check its size"),
            })
        })
    }

    /// A warning for a bare sheet such as 96x48 in a job of millimetres, or a refusal for 2440x1220 in one of inches.
    pub fn of_typed_sheets(&self) -> Result<Option<Warning>, Error> {
        let job = self.units.job;
        let bare = || self.options.stock.iter().filter(|size| size.unit().is_none()).map(|size| size.size(job));
        let advice = |size: Point, unit| {
            format!("Write its unit after it, as in {}x{}{unit}", number(size.x, 4), number(size.y, 4))
        };

        let is_absurd = |size: &Point| size.min_element() * job.millimetres > usual::WIDEST_SHEET;
        if let Some(size) = bare().find(is_absurd).filter(|_| job != Unit::MILLIMETRE) {
            let metres = Unit::METRE.size(size * job.factor_to(Unit::METRE));
            let cause = format!("this job is in {}, so a sheet without a unit comes to {metres}", job.name());
            let unit = likelier(size.max_element(), job, &usual::SHEET).unwrap_or(Unit::MILLIMETRE);
            let error = Error::new(ErrorKind::UnclearUnit, cause).in_setting("sheet").advise(advice(size, unit));
            return Err(self.offer_for_sheet(error, unit));
        }

        let mut others = self.options.typed_sizes().into_iter().filter(|(_, size)| size.unit().is_none());
        if let Some((key, size)) = others.find(|(_, size)| is_absurd(&size.size(job)) && job != Unit::MILLIMETRE) {
            let metres = number(size.size(job).min_element() * job.factor_to(Unit::METRE), 1);
            let cause = format!("this job is in {}, so without a unit this is {metres} m wide", job.name());
            return Err(Error::new(ErrorKind::UnclearUnit, cause).in_setting(key).advise("Write its unit after it"));
        }

        let doubted = bare().find_map(|size| Some((size, self.likelier_for_typed_sheet(size)?)));
        Ok(doubted.map(|(size, unit)| {
            let cause =
                format!("a sheet is taken as {}, though that is a usual size in {}", job.size(size), unit.name());
            let warning = Warning::new(WarningKind::UnitDoubted, cause).in_setting("sheet").advise(advice(size, unit));
            self.offer_for_sheet(warning, unit)
        }))
    }

    fn likelier_for_typed_sheet(&self, size: Point) -> Option<Unit> {
        let job = self.units.job;
        if job != Unit::MILLIMETRE {
            let is_too_wide = size.min_element() * job.millimetres > usual::WIDEST_PLATE;
            return likelier(size.max_element(), job, &usual::SHEET).filter(|_| is_too_wide);
        }

        // Tiny sheets exist, so 8x4 counts as feet only if the parts are larger.
        let is_too_small =
            self.files.iter().any(|file| file.part.is_some_and(|part| part * file.unit.millimetres > size.length()));
        let coarse = [Unit::METRE, Unit::FOOT].into_iter().find(|unit| usual::is_board(size * unit.millimetres));
        usual::unit_of_board(size)
            .filter(|_| self.units.basis != UnitBasis::Setting)
            .or(coarse.filter(|_| is_too_small))
    }

    fn about_sheet(&self, file: &Sizes) -> Option<Doubt> {
        let (size, unit) = (file.sheet?, file.unit);
        let finding = format!("its largest sheet is {}", unit.size(size));
        let length = size.max_element() * unit.millimetres;
        let is_open_to_doubt = !self.is_set(file);

        let board = usual::unit_of_board(size).filter(|_| is_open_to_doubt && unit == Unit::MILLIMETRE);
        let is_too_long = is_open_to_doubt && unit != Unit::MILLIMETRE && length > usual::LONGEST_PLATE;
        (board.is_some() || is_too_long || !usual::POSSIBLE_SHEET.contains(&length))
            .then(|| Doubt { finding, likelier: board.or(likelier(size.max_element(), unit, &usual::SHEET)) })
    }

    fn about_part(&self, file: &Sizes) -> Option<Doubt> {
        let (size, unit) = (file.part?, file.unit);
        let finding = format!("its largest part is {} {unit} long", number(size, 3));
        let length = size * unit.millimetres;

        // The weaker the reason for a coarse unit, the sooner a large part casts doubt on it.
        let longest = match self.units.basis {
            _ if unit == Unit::MILLIMETRE || self.is_set(file) => f64::INFINITY,
            UnitBasis::OtherFiles if file.source.lacks_unit() => usual::LARGE_PART,
            UnitBasis::Sheet if file.source.lacks_unit() => *usual::SHEET.end(),
            _ => usual::LONGEST_PLATE,
        };
        let likelier = likelier(size, unit, &usual::PART);
        (length > longest && likelier.is_some() || !usual::POSSIBLE_PART.contains(&length))
            .then_some(Doubt { finding, likelier })
    }

    fn about_bare_rows(&self, file: &Sizes) -> Option<Doubt> {
        let unit = file.source.hinted_unit().filter(|&unit| unit != self.units.assumed && !self.is_set(file))?;
        let finding = format!("it has sizes without a unit beside measures in {}", unit.name());
        Some(Doubt { finding, likelier: Some(unit) })
    }

    /// Whether the user gave the file its unit. Then only a size that is impossible is doubted.
    fn is_set(&self, file: &Sizes) -> bool {
        self.options.units.is_some() || file.source.lacks_unit() && self.units.basis == UnitBasis::Setting
    }

    /// Offers the setting that gives `file` this unit, if there is one that spoils no other file.
    fn offer<Kind>(&self, message: Diagnostic<Kind>, file: &Sizes, unit: Unit) -> Diagnostic<Kind> {
        let is_drawing = file.source.drawing().is_some();
        if (is_drawing || file.source.lacks_unit()) && self.can_all_be_in(unit, file) {
            message.offer(format!("read the whole job in {}", unit.name()), [("units", unit)])
        } else if file.source.lacks_unit() && self.options.units.is_none() {
            message.offer(format!("take the files without a unit as {}", unit.name()), [("assume-units", unit)])
        } else {
            message.advise("Correct the unit in that file")
        }
    }

    /// Whether `units` would do no harm: each file that it changes shares the doubtful unit, and stays of a usual size.
    fn can_all_be_in(&self, unit: Unit, doubted: &Sizes) -> bool {
        let is_changed =
            |file: &&Sizes| file.unit != unit && (file.source.drawing().is_some() || file.source.lacks_unit());
        let fits = |size: Option<f64>, possible: RangeInclusive<f64>, usual: RangeInclusive<f64>| {
            size.is_none_or(|size| (*possible.start()..=*usual.end()).contains(&(size * unit.millimetres)))
        };
        self.files.iter().filter(is_changed).all(|file| {
            file.source.unit() == doubted.source.unit()
                && fits(file.part, usual::POSSIBLE_PART, usual::PART)
                && fits(file.sheet.map(Point::max_element), usual::POSSIBLE_SHEET, usual::SHEET)
        })
    }

    /// Either the settings alone are in `unit`, or the files are too.
    fn offer_for_sheet<Kind>(&self, mut message: Diagnostic<Kind>, unit: Unit) -> Diagnostic<Kind> {
        let with_parts = || self.files.iter().filter(|file| file.part.is_some());
        // Files that state no unit follow the sheet.
        let is_any_stated = self.files.iter().any(|file| file.source.unit().is_some());
        let are_files_doubted =
            with_parts().all(|file| self.about_part(file).is_some_and(|doubt| doubt.likelier == Some(unit)));
        let is_sheet_too_small = self.units.job == Unit::MILLIMETRE;

        let first = with_parts().next().filter(|first| self.can_all_be_in(unit, first));
        if first.is_some() && (are_files_doubted || is_sheet_too_small) {
            message = message.offer(format!("read the whole job in {}", unit.name()), [("units", unit)]);
        }
        let keeps_gap_usual = self.options.bare_gap.is_none_or(|gap| gap * unit.millimetres <= usual::WIDEST_GAP);
        if is_any_stated && keeps_gap_usual && !(first.is_some() && are_files_doubted) {
            let effect = format!("take every length without a unit in the settings as {}", unit.name());
            message = message.offer(effect, [("length-unit", unit)]);
        }
        message
    }
}

/// The other unit in which `size` is usual.
fn likelier(size: f64, unit: Unit, usual: &RangeInclusive<f64>) -> Option<Unit> {
    COMMON_UNITS.into_iter().find(|&other| other != unit && usual.contains(&(size * other.millimetres)))
}
