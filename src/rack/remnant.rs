//! One piece of material, and the file that describes it.

use std::fmt::Write;
use std::path::Path;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::record::{self, Format};
use crate::geometry::{self, Contour, Edge, Point, Transform, rotation};
use crate::model::limits::LARGEST_NUMBER;
use crate::model::{Error, ErrorKind, Length, Material, Result, Sheet, Unit, coordinates, tidy};

#[derive(Debug, Clone)]
pub(crate) struct Remnant {
    /// In `unit`.
    pub sheet: Sheet,
    pub unit: Unit,
    pub material: Material,
    /// The direction of the grain in degrees, anticlockwise from X.
    pub grain: f64,
    /// The job that left it, or the drawing that it was entered from.
    pub origin: Option<String>,
    pub entered: Option<Timestamp>,
}

/// The keys of the file. The contours are written by hand, to give each corner a line.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct RemnantFile {
    format: Format,
    material: Option<String>,
    thickness: Option<String>,
    unit: StoredUnit,
    #[serde(default)]
    grain: Number,
    origin: Option<String>,
    entered: Option<Timestamp>,
    #[serde(default, skip_serializing)]
    holes: Vec<StoredContour>,
    #[serde(default, skip_serializing)]
    defects: Vec<StoredContour>,
    #[serde(skip_serializing)]
    outline: StoredContour,
}

impl Remnant {
    /// A piece that is entered now. It is moved to the origin.
    pub fn new(sheet: &Sheet, unit: Unit, material: Material, grain: f64, origin: Option<String>) -> Self {
        Self { sheet: at_origin(sheet), unit, material, grain, origin, entered: Some(now()) }
    }

    /// The piece as a job in `unit` sees it: at the origin, and with its grain at this many `degrees`.
    pub fn sheet_for(&self, unit: Unit, degrees: f64) -> Sheet {
        let scale = Transform::from_scale(Point::splat(self.unit.factor_to(unit)));
        at_origin(&self.sheet.transformed(&(scale * rotation(degrees - self.grain))))
    }

    /// Its material, as a job in `unit` must read it.
    pub fn material_in(&self, unit: Unit) -> Material {
        let is_bare = |thickness: &str| thickness.parse::<Length>().is_ok_and(|length| length.unit.is_none());
        let thickness = self.material.thickness.as_ref().map(|thickness| {
            if unit != self.unit && is_bare(thickness) {
                format!("{thickness} {}", self.unit)
            } else {
                thickness.clone()
            }
        });
        Material { thickness, name: self.material.name.clone() }
    }

    /// `None` if the file is not there.
    pub(super) fn read(file: &Path) -> Result<Option<Self>> {
        let Some(stored) = record::read::<RemnantFile>(file)? else { return Ok(None) };
        let [holes, defects] = [stored.holes, stored.defects].map(|all| all.into_iter().map(|one| one.0).collect());
        let sheet = Sheet { outline: stored.outline.0, holes, defects };
        if sheet.area() <= 0.0 {
            return Err(
                Error::new(ErrorKind::DamagedFile, "it is damaged: its holes leave nothing of it").in_file(file)
            );
        }

        let material = Material { name: stored.material, thickness: stored.thickness };
        let RemnantFile { unit, grain, origin, entered, .. } = stored;
        Ok(Some(Self { sheet, unit: unit.0, material, grain: grain.0, origin, entered }))
    }

    pub(super) fn to_text(&self) -> String {
        let Self { sheet, material, .. } = self;
        let mut text = record::to_text(&RemnantFile {
            format: Format,
            material: material.name.clone(),
            thickness: material.thickness.clone(),
            unit: StoredUnit(self.unit),
            grain: Number(tidy(self.grain)),
            origin: self.origin.clone(),
            entered: self.entered,
            holes: Vec::new(),
            defects: Vec::new(),
            outline: StoredContour(sheet.outline.clone()),
        });

        text += "\n# A corner is [x, y], or [x, y, bulge] where an arc begins.\n";
        for (key, contours) in [("holes", &sheet.holes), ("defects", &sheet.defects)] {
            if !contours.is_empty() {
                let _ = writeln!(text, "{key} = [{}]", Vec::from_iter(contours.iter().map(corners)).join(", "));
            }
        }
        // It comes last, so that a file which is cut off cannot pass for one without holes.
        text + "outline = " + &corners(&sheet.outline) + "\n"
    }
}

/// To the second, which is all that a reader of the files wants.
pub(super) fn now() -> Timestamp {
    let now = Timestamp::now();
    Timestamp::from_second(now.as_second()).unwrap_or(now)
}

fn at_origin(sheet: &Sheet) -> Sheet {
    sheet.transformed(&Transform::from_translation(-sheet.outline.bounds().min))
}

fn corners(contour: &Contour) -> String {
    let line = |edge: &Edge| {
        let bulge = if edge.arc().is_some() { format!(", {:?}", edge.bulge) } else { String::new() };
        format!("  [{}, {}{bulge}],\n", tidy(edge.from.x), tidy(edge.from.y))
    };
    format!("[\n{}]", String::from_iter(contour.edges().iter().map(line)))
}

#[derive(Serialize, Deserialize)]
#[serde(try_from = "String")]
struct StoredUnit(Unit);

impl TryFrom<String> for StoredUnit {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse().map(Self)
    }
}

/// TOML has `nan` and `inf` too.
#[derive(Default, Serialize, Deserialize)]
#[serde(try_from = "f64")]
struct Number(f64);

impl TryFrom<f64> for Number {
    type Error = String;

    fn try_from(value: f64) -> Result<Self, String> {
        if value.abs() <= LARGEST_NUMBER { Ok(Self(value)) } else { Err(format!("`{value:e}` is out of range")) }
    }
}

#[derive(Deserialize)]
#[serde(try_from = "Vec<Corner>")]
struct StoredContour(Contour);

impl TryFrom<Vec<Corner>> for StoredContour {
    type Error = String;

    fn try_from(corners: Vec<Corner>) -> Result<Self, String> {
        let pairs = corners.iter().zip(corners.iter().cycle().skip(1));
        let edges = pairs.map(|(from, to)| Edge { from: from.at, to: to.at, bulge: from.bulge });
        let contour = geometry::Path::new(edges).and_then(|path| Contour::new(&path, 0.0));
        if let Some(place) = contour.as_ref().and_then(Contour::self_crossing) {
            return Err(format!("these corners cross at {}", coordinates(place)));
        }
        contour.filter(|contour| contour.area() > 0.0).map(Self).ok_or_else(|| "these corners enclose nothing".into())
    }
}

#[derive(Deserialize)]
#[serde(try_from = "Vec<Number>")]
struct Corner {
    at: Point,
    bulge: f64,
}

impl TryFrom<Vec<Number>> for Corner {
    type Error = &'static str;

    fn try_from(numbers: Vec<Number>) -> Result<Self, Self::Error> {
        match numbers[..] {
            [Number(x), Number(y)] => Ok(Self { at: Point::new(x, y), bulge: 0.0 }),
            [Number(x), Number(y), Number(bulge)] => Ok(Self { at: Point::new(x, y), bulge }),
            _ => Err("a corner must be [x, y] or [x, y, bulge]"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holed() -> Remnant {
        let circle = |x, radius| Contour::circle(Point::new(x, 20.0), radius).unwrap();
        let sheet = Sheet {
            holes: vec![circle(30.0, 5.0)],
            defects: vec![circle(0.0, 3.0)],
            ..Sheet::plain([90.0, 40.0].into())
        };
        let material = Material { name: Some("Oak \"A\"\n橡木".into()), thickness: Some("3/4".into()) };
        Remnant::new(&sheet, Unit::INCH, material, 90.0, None)
    }

    fn read(text: &str) -> Result<Remnant> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        Remnant::read(file.path()).map(Option::unwrap)
    }

    #[test]
    fn a_remnant_is_read_back_as_it_was_written() {
        let (remnant, text) = (holed(), holed().to_text());
        let again = read(&text).unwrap();
        assert!((again.sheet.area() - remnant.sheet.area()).abs() < 1e-6);
        assert_eq!((again.material.name, again.sheet.defects.len()), (remnant.material.name, 1));
        assert_eq!((again.unit, again.grain), (Unit::INCH, 90.0));
    }

    #[test]
    fn a_file_that_is_cut_off_anywhere_is_refused() {
        let text = holed().to_text();
        for end in (0..text.trim_end().len()).filter(|&end| text.is_char_boundary(end)) {
            assert_eq!(read(&text[..end]).unwrap_err().kind(), ErrorKind::DamagedFile, "{end}");
        }
    }

    #[test]
    fn a_job_gets_it_in_its_own_unit_with_the_grain_along_x() {
        let bounds = holed().sheet_for(Unit::MILLIMETRE, 0.0).outline.bounds();
        assert!(bounds.min == Point::ZERO && bounds.max.abs_diff_eq(Point::new(1016.0, 2286.0), 1e-9));
    }
}
