//! Knows the files that offcut wrote, which a wildcard or a folder picks up with the job that they came from.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use regex::bytes::Regex;

use super::drawing::Drawing;
use super::input::Input;
use super::svg::SvgNest;
use crate::geometry::ContainmentTree;
use crate::model::{Error, ErrorKind, NestHeader, Result, Sheet, Style, Warning, WarningKind};

static REMNANT: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?i)\.remnant-\d+\.dxf$"));

/// Whether the file has the name of a drawing that the setting `remnants` saved.
pub(crate) fn is_saved_remnant(file: &Path) -> bool {
    REMNANT.is_match(file.as_os_str().as_encoded_bytes())
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum OwnOutput {
    /// As an input, its sheets would be used a second time, and its parts ordered again.
    Nest,
    /// The CSV report. It reads as a cut list, and would order the parts again.
    Positions,
    /// A report in SVG. It has the outlines of the parts and the sheets, and would order all of them as parts.
    Picture,
    /// The piece may not exist, since its nest may never have been cut.
    Remnant,
}

impl OwnOutput {
    /// Looks only at a file's beginning and its name, since a nest may be too large to be read.
    pub fn of(input: &Input) -> Option<Self> {
        static HEADER_END: LazyLock<Regex> = LazyLock::new(|| pattern("ENDSEC"));
        static NEST: LazyLock<Regex> = LazyLock::new(|| {
            let (mark, [low, high, ..]) = (NestHeader::MARK, NestHeader::MARK.to_le_bytes());
            // In a text DXF, and in a binary one that a CAD program has made of it.
            pattern(&format!(r"\$USERI1(\s+70\s+{mark}\s|\x00\x46\x00?\x{low:02x}\x{high:02x})"))
        });
        static SVG_NEST: LazyLock<Regex> =
            LazyLock::new(|| pattern(&format!(r"^(<[?!][^>]*>|\s)*<svg\s[^>]*\s{}=", SvgNest::ATTRIBUTE)));
        static PICTURE: LazyLock<Regex> = LazyLock::new(|| pattern(r"^<svg [^>]*>\s<style>\spath \{ stroke: #30343b;"));
        // A spreadsheet may have saved it with other separators.
        static POSITIONS: LazyLock<Regex> =
            LazyLock::new(|| pattern(r"^\W*sheet\W+name\W+width\W+height\W+centre_x\W+centre_y\W+rotation\W"));
        // Some CAD programs drop the mark when they save a nest.
        static NEST_NAME: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?i)\.(nested|incomplete)(-\d+)?\.dxf$"));

        let header = &input.bytes[..HEADER_END.find(&input.bytes).map_or(0, |end| end.start())];
        let name = input.file.as_os_str().as_encoded_bytes();
        let signs = [
            (Self::Nest, &NEST, header),
            (Self::Nest, &NEST_NAME, name),
            (Self::Nest, &SVG_NEST, &input.bytes),
            (Self::Picture, &PICTURE, &input.bytes),
            (Self::Positions, &POSITIONS, &input.bytes),
            (Self::Remnant, &REMNANT, name),
        ];
        signs.into_iter().find(|(_, sign, bytes)| sign.is_match(bytes)).map(|(kind, ..)| kind)
    }

    pub fn skipped(self, file: &Path) -> Warning {
        let warning =
            |what| Warning::new(WarningKind::FileSkipped, format!("not read, since it is {what}")).in_file(file);
        match self {
            Self::Nest => warning("a nest that offcut wrote").advise("Give it as stock if its sheets are to be used"),
            Self::Positions | Self::Picture => warning("a report that offcut wrote"),
            Self::Remnant => warning("a remnant that offcut saved").advise("Give it as stock if it is to be used"),
        }
    }
}

fn pattern(text: &str) -> Regex {
    Regex::new(&format!("(?-u){text}")).expect("a valid pattern")
}

/// The inputs less our own nests and reports. Where there is nothing else, they are what the user meant, and stay.
pub(super) fn leave_out<'a>(inputs: &'a [Input], warnings: &mut Vec<Warning>) -> Result<Vec<&'a Input>> {
    let kind = |input: &Input| OwnOutput::of(input).filter(|_| !input.holds_only_sheets);
    let has_others = inputs.iter().any(|input| !input.holds_only_sheets && kind(input).is_none());

    let mut kept = Vec::new();
    for input in inputs {
        match kind(input).filter(|_| has_others) {
            None => kept.push(input),
            // Naming a remnant is the only way to use one in a job for the hot folder.
            Some(OwnOutput::Remnant) => {
                let warning = Warning::new(WarningKind::RemnantUsed, "this saved remnant is used as a sheet");
                warnings.push(warning.in_file(&input.file).advise("Leave it out if you do not have that piece"));
                kept.push(input);
            }
            Some(_) if input.quantity.is_some() => {
                let error = Error::new(ErrorKind::Usage, "offcut wrote this file, so it cannot order parts");
                return Err(error.in_file(&input.file).advise("Give the files that it was made from"));
            }
            Some(kind) => warnings.push(kind.skipped(&input.file)),
        }
    }
    Ok(kept)
}

/// Makes a nest that is given as stock its sheets as they are after cutting, with a hole for each part.
pub(super) fn keep_sheets_of(nest: &mut Drawing) -> Result<()> {
    let is_on = |style: &Style, layer: &str| style.layer.eq_ignore_ascii_case(layer);
    if !nest.curves.iter().any(|curve| is_on(&curve.style, NestHeader::SHEET_LAYER)) {
        let error = Error::new(ErrorKind::NoSheet, "this nest holds only what is cut, so it has no sheet to lend");
        return Err(error.advise("Give a remnant that was saved with --remnants"));
    }

    // A saw leaves no skeleton, and one that the remnants were cut off is scrap.
    let has_remnant_cuts = nest.curves.iter().any(|curve| is_on(&curve.style, NestHeader::REMNANT_CUT_LAYER));
    if has_remnant_cuts || nest.nest_header.is_some_and(|header| header.saw.is_some()) {
        nest.curves.retain(|curve| {
            is_on(&curve.style, NestHeader::REMNANT_LAYER) || is_on(&curve.style, NestHeader::DEFECTS_LAYER)
        });
        let remnants = nest.curves.iter_mut().filter(|curve| is_on(&curve.style, NestHeader::REMNANT_LAYER));
        let count =
            remnants.map(|curve| Arc::make_mut(&mut curve.style).layer = NestHeader::SHEET_LAYER.into()).count();
        nest.texts.clear();
        let error =
            || Error::new(ErrorKind::NoSheet, "the saw leaves no remnant of this nest, so it has no sheet to lend");
        return if count > 0 { Ok(()) } else { Err(error()) };
    }

    // A nest that does not name its cut layers has the usual one, unless a setting renamed it.
    let has_usual = nest.curves.iter().any(|curve| is_on(&curve.style, NestHeader::CUT_LAYER));
    let is_cut = |style: &Style| match () {
        _ if !nest.cut_layers.is_empty() => nest.cut_layers.iter().any(|layer| is_on(style, layer)),
        _ if has_usual => is_on(style, NestHeader::CUT_LAYER),
        _ => !is_on(style, NestHeader::REMNANT_LAYER),
    };
    nest.curves.retain_mut(|curve| {
        let is_defect = is_on(&curve.style, NestHeader::DEFECTS_LAYER);
        if !is_defect && is_cut(&curve.style) {
            Arc::make_mut(&mut curve.style).layer = NestHeader::SHEET_LAYER.into();
        }
        is_defect || is_on(&curve.style, NestHeader::SHEET_LAYER)
    });
    nest.texts.clear();
    Ok(())
}

/// The cut-outs of a nest's parts read as small sheets inside the holes. They fell out, and were thrown away.
pub(super) fn drop_cut_outs(sheets: &mut Vec<Sheet>) {
    let tree = ContainmentTree::new(sheets.iter().map(|sheet| &sheet.outline), 0.0);
    let mut parents = tree.parents.iter();
    sheets.retain(|_| parents.next() == Some(&None));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn kind(bytes: &[u8]) -> Option<OwnOutput> {
        OwnOutput::of(&Input::new("any".into(), bytes.into()))
    }

    #[test]
    fn a_nest_is_known_by_the_mark_in_its_header_however_it_was_saved() {
        assert_eq!(kind(b"  9\r\n$USERI1\r\n 70\r\n 20294\r\n  0\r\nENDSEC"), Some(OwnOutput::Nest));
        assert_eq!(kind(b"\x09\x00$USERI1\x00\x46\x00\x46\x4f\x00\x00ENDSEC"), Some(OwnOutput::Nest));
        assert_eq!(kind(b"9\n$USERI1\n70\n0\n0\nENDSEC"), None);
        assert_eq!(kind(b"0\nENDSEC\n1\n$USERI1 70 20294\n0\nENDSEC"), None);
    }

    #[test]
    fn the_report_of_positions_is_known_by_its_columns() {
        let saved_again = "\u{feff}\"sheet\";name;width;height;centre_x;centre_y;rotation;units";
        assert_eq!(kind(saved_again.as_bytes()), Some(OwnOutput::Positions));
        assert_eq!(kind(b"sheet,name,width,height,quantity"), None);
    }
}
