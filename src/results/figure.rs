//! Shapes as lists of corners, which the page draws and tests for collisions.

use serde::Serialize;

use crate::export::svg::ink;
use crate::geometry::{Bounds, Contour, Lean, Path, Point, Transform};
use crate::model::{Marking, Shape, Sheet, Text, tidy_pair};

/// Curves are followed to within this share of their figure's size.
#[derive(Clone, Copy)]
pub(crate) struct Fineness(f64);

impl Fineness {
    pub const THUMBNAIL: Self = Self(3e-3);
    pub const SHEET: Self = Self(2e-4);
}

type Corners = Vec<[f64; 2]>;

#[derive(Serialize)]
pub(crate) struct Figure {
    /// The size of its bounds.
    size: [f64; 2],
    /// The outline, and then the holes. They hold all of a part, and nothing but the material of a sheet.
    rings: Vec<Corners>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    defects: Vec<Corners>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    lines: Vec<Line>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    texts: Vec<Engraving>,
    /// The centre and the size of a rectangle on it, for its label.
    #[serde(skip_serializing_if = "Option::is_none")]
    room: Option<[[f64; 2]; 2]>,
}

/// A marking, or a cut that does not close.
#[derive(Serialize)]
struct Line {
    corners: Corners,
    /// `None` for a cut.
    colour: Option<String>,
}

#[derive(Serialize)]
struct Engraving {
    text: String,
    colour: String,
    /// The lower left corner of its box, and the sides of that along the letters and up them.
    frame: [[f64; 2]; 3],
}

impl Figure {
    pub fn of_part(shape: &Shape, Fineness(share): Fineness) -> Self {
        let size = shape.outline.bounds().size();
        let corners =
            |path: &Path, lean| path.flatten(share * size.max_element(), lean).into_iter().map(tidy_pair).collect();
        let line = |path: &Path, colour| Line {
            corners: [corners(path, Lean::Either), vec![tidy_pair(path.end())]].concat(),
            colour,
        };

        let (artwork, cutouts): (Vec<_>, Vec<_>) =
            (0..shape.cutouts.len()).partition(|&index| shape.may_be_artwork(index));
        let marked = shape.markings.iter().map(|Marking { path, style, .. }| line(path, Some(ink(style.colour))));
        let cut = shape.open_cuts.iter().map(|cut| line(&cut.path, None));
        let artwork = artwork
            .into_iter()
            .map(|index| line(&shape.cutouts[index], shape.cutout_style(index).map(|style| ink(style.colour))));

        let holes = cutouts.into_iter().map(|index| corners(&shape.cutouts[index], Lean::Inward));
        Self {
            size: tidy_pair(size),
            rings: [corners(&shape.outline, Lean::Outward)].into_iter().chain(holes).collect(),
            defects: Vec::new(),
            lines: marked.chain(cut).chain(artwork).collect(),
            texts: shape.texts.iter().flat_map(Text::lines).map(Engraving::new).collect(),
            room: None,
        }
    }

    /// With `corner` at the origin.
    pub fn of_sheet(sheet: &Sheet, corner: Point, Fineness(share): Fineness) -> Self {
        let sheet = sheet.transformed(&Transform::from_translation(-corner));
        let size = sheet.outline.bounds().size();
        let corners = |contour: &Contour, lean| {
            contour.flatten(share * size.max_element(), lean).into_iter().map(tidy_pair).collect()
        };
        let holes = sheet.holes.iter().map(|hole| corners(hole, Lean::Outward));
        Self {
            size: tidy_pair(size),
            rings: [corners(&sheet.outline, Lean::Inward)].into_iter().chain(holes).collect(),
            defects: sheet.defects.iter().map(|defect| corners(defect, Lean::Outward)).collect(),
            lines: Vec::new(),
            texts: Vec::new(),
            room: None,
        }
    }

    pub fn thumbnail_of_sheet(sheet: &Sheet) -> Self {
        Self::of_sheet(sheet, sheet.outline.bounds().min, Fineness::THUMBNAIL)
    }

    /// `room` is from before `corner` was moved to the origin.
    pub(super) fn with_room(self, room: Bounds, corner: Point) -> Self {
        Self { room: Some([room.centre() - corner, room.size()].map(tidy_pair)), ..self }
    }
}

impl Engraving {
    fn new(line: Text) -> Self {
        let [corner, along, _, up] = line.corners();
        Self {
            colour: ink(line.style.colour),
            frame: [corner, along - corner, up - corner].map(tidy_pair),
            text: line.content,
        }
    }
}
