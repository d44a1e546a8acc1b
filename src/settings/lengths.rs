//! The unit of the lengths in the settings. A length is bare when neither it nor `length-unit` names one.

use std::path::Path;

use super::Settings;
use super::origins::Origins;
use crate::import::WIDEST_GAP;
use crate::model::{Length, OwnSheet, Roll, StockSize, Unit, Warning, WarningKind, number};

impl Settings {
    /// A length of these settings, with `length-unit` applied.
    pub(crate) fn length(&self, length: Option<Length>) -> Option<Length> {
        length.map(|length| length.or_in(self.length_unit))
    }

    /// The setting `sheet`, with `length-unit` applied.
    pub(super) fn sheets(&self) -> Vec<StockSize> {
        self.sheet.iter().map(|size| size.or_in(self.length_unit)).collect()
    }

    pub(super) fn own_sheets(&self) -> Vec<OwnSheet> {
        self.own.iter().map(|own| own.or_in(self.length_unit)).collect()
    }

    pub(super) fn rolls(&self) -> Vec<Roll> {
        self.roll.iter().map(|roll| roll.or_in(self.length_unit)).collect()
    }

    /// Marks these as read from `file`. Its `length-unit` goes into its lengths, so that it cannot reach any others.
    pub(crate) fn stored_in(mut self, file: &Path) -> Self {
        let (length_unit, sheet, own, roll) = (self.length_unit, self.sheets(), self.own_sheets(), self.rolls());
        self.single_lengths().into_iter().for_each(|(_, own)| *own = own.map(|length| length.or_in(length_unit)));
        let origins = Origins::in_file(file, self.keys_set(), length_unit);
        Self { origins, length_unit: None, sheet, own, roll, ..self }
    }

    /// Every setting that is one length, with its key.
    fn single_lengths(&mut self) -> [(&'static str, &mut Option<Length>); 8] {
        [
            ("gap", &mut self.gap),
            ("margin", &mut self.margin),
            ("margin-left", &mut self.margin_left),
            ("margin-right", &mut self.margin_right),
            ("margin-bottom", &mut self.margin_bottom),
            ("margin-top", &mut self.margin_top),
            ("join-tolerance", &mut self.join_tolerance),
            ("min-remnant", &mut self.min_remnant),
        ]
    }

    pub(super) fn bare_gap(&self) -> Option<f64> {
        self.length(self.gap).filter(|gap| gap.unit.is_none()).map(|gap| gap.value)
    }

    /// The key and the value of each length whose meaning depends on the job's unit. That of 0 does not.
    fn bare_lengths(&self) -> Vec<(&'static str, String)> {
        let bare = |(key, length): (_, &mut Option<Length>)| {
            let length = self.length(*length).filter(|length| length.unit.is_none() && length.value > 0.0)?;
            Some((key, number(length.value, 4)))
        };
        let sizes = self.import_options().typed_sizes().into_iter().filter(|(_, size)| size.unit().is_none());
        let sheets = sizes.map(|(key, size)| (key, if key == "roll" { size.height() } else { size.sides() }));
        self.clone().single_lengths().into_iter().filter_map(bare).chain(sheets).collect()
    }

    /// Says which bare lengths may not have been meant in `job_unit`. Some of the drawings are in `rival_units`.
    pub(crate) fn bare_length_warnings(&self, job_unit: Unit, rival_units: &[Unit]) -> Vec<Warning> {
        let is_gap_wide =
            self.bare_gap().is_some_and(|gap| gap <= WIDEST_GAP && gap * job_unit.millimetres > WIDEST_GAP);
        let mut doubts: Vec<(Doubt, Vec<String>)> = Vec::new();
        for (key, value) in self.bare_lengths() {
            let file = self.origins.file_of(key);
            let doubt = match (file, self.origins.length_unit, rival_units.first()) {
                (Some(file), ..) if job_unit != Unit::MILLIMETRE => Doubt::InFile(file),
                (_, Some(unit), _) if unit != job_unit => Doubt::OutsideFile(unit),
                (.., Some(&unit)) => Doubt::MixedDrawings(unit),
                _ if is_gap_wide && self.origins.file_of("gap").is_none() => Doubt::WideGap,
                _ => continue,
            };
            let length = format!("{key} {value} {job_unit}");
            match doubts.iter_mut().find(|(known, _)| *known == doubt) {
                Some((_, lengths)) => lengths.push(length),
                None => doubts.push((doubt, vec![length])),
            }
        }
        doubts.iter().map(|(doubt, lengths)| doubt.warning(job_unit, &lengths.join(", "))).collect()
    }

    /// For a nest whose parts would touch because nobody thought of the kerf.
    pub(crate) fn missing_gap_warning(&self) -> Option<Warning> {
        let warning =
            Warning::new(WarningKind::NoGap, "no gap is given, so the parts touch and the kerf is cut off them")
                .advise("Set the gap to the width of the cut or more, such as 3mm")
                .offer("let them touch", [("gap", 0)]);
        self.gap.is_none().then_some(warning)
    }
}

/// Why a bare length may have been meant in another unit than the job's.
#[derive(PartialEq)]
enum Doubt<'a> {
    /// It is in this file, which was probably written with millimetres in mind.
    InFile(&'a Path),
    /// A file has this `length-unit`, but the length is not in that file.
    OutsideFile(Unit),
    /// Some drawings are in this unit.
    MixedDrawings(Unit),
    /// The gap would be an ordinary one in millimetres, and is none in the job's unit.
    WideGap,
}

impl Doubt<'_> {
    fn warning(&self, job_unit: Unit, lengths: &str) -> Warning {
        let taken = format!("lengths without a unit are taken as {}: {lengths}", job_unit.name());
        let warning = |reason: &str| Warning::new(WarningKind::LengthUnit, format!("{reason}, so {taken}"));
        let (warning, other) = match *self {
            Self::InFile(file) => {
                let warning = warning("this job is not in millimetres").in_file(file);
                (warning.advise("Write the unit after each, or set length-unit in that file"), Unit::MILLIMETRE)
            }
            Self::OutsideFile(unit) => (warning("the length-unit of offcut.toml holds only for that file"), unit),
            Self::MixedDrawings(unit) => (warning("the drawings are in different units"), unit),
            Self::WideGap => {
                let warning = warning("this job is not in millimetres");
                (warning.advise("If so wide a gap is meant, write its unit after it"), Unit::MILLIMETRE)
            }
        };
        warning.offer(format!("take them as {}", other.name()), [("length-unit", other)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Settings {
        Settings::from_toml(text).unwrap()
    }

    fn stored(text: &str) -> Settings {
        read(text).stored_in(Path::new("offcut.toml"))
    }

    #[test]
    fn the_length_unit_holds_for_every_length_that_has_none() {
        let text = "length-unit = 'cm'\ngap = 1\nmargin = 2\njoin-tolerance = 3\nmin-remnant = 4\nsheet = '5x6'";
        for settings in [read(text), Settings::default().or(stored(text))] {
            let (unit, options) = (Unit::MILLIMETRE, settings.import_options());
            let rules = settings.rules(unit);
            let others = [options.join_tolerance, settings.cam_options().min_remnant].map(|length| length.to(unit));
            assert_eq!(([rules.gap, rules.margin], others), ([10.0, 20.0], [30.0, 40.0]));
            assert_eq!(options.stock[0].size(unit).to_array(), [50.0, 60.0]);
            assert_eq!(settings.bare_length_warnings(Unit::INCH, &[]), []);
        }
        assert_eq!(read("length-unit = 'cm'\ngap = '1mm'").rules(Unit::MILLIMETRE).gap, 1.0);
    }

    #[test]
    fn the_length_unit_of_a_file_reaches_no_flag_and_no_other_file() {
        let file = || stored("length-unit = 'cm'\nmargin = 2");
        for settings in [read("gap = 1").or(file()), stored("gap = 1").or(file()), file().or(stored("gap = 1"))] {
            let rules = settings.rules(Unit::MILLIMETRE);
            assert_eq!([rules.gap, rules.margin], [1.0, 20.0]);
            let warnings = settings.bare_length_warnings(Unit::MILLIMETRE, &[]);
            assert!(warnings[0].cause().ends_with("millimetres: gap 1 mm"), "{warnings:?}");
        }
    }

    #[test]
    fn the_flag_holds_for_a_file_that_has_no_length_unit_of_its_own() {
        let gap = |text| read("length-unit = 'cm'").or(stored(text)).rules(Unit::MILLIMETRE).gap;
        assert_eq!([gap("gap = 1"), gap("gap = 1\nlength-unit = 'mm'")], [10.0, 1.0]);
    }

    #[test]
    fn only_the_bare_lengths_that_a_file_gives_are_doubted() {
        let settings = read("margin = 1").or(stored("gap = 3\nmargin = 5\nmin-remnant = 0\nsheet = '90x40mm'"));
        let warnings = settings.bare_length_warnings(Unit::INCH, &[]);
        assert!(matches!(&warnings[..], [only] if only.cause().ends_with("inches: gap 3 in")), "{warnings:?}");
        assert_eq!(settings.bare_length_warnings(Unit::MILLIMETRE, &[]), []);
    }
}
