//! XCLIP: a boundary outside which a block is not shown. It is a SPATIAL_FILTER in the dictionary of the INSERT.

use std::collections::HashMap;

use glam::DMat3;

use super::records::Record;
use super::space::{self, Point3, Transform3};
use crate::geometry::{Contour, Point};
use crate::import::window::Window;

const SPATIAL_FILTER: &str = "SPATIAL_FILTER";
const IS_ENABLED: i32 = 71;
const HAS_FRONT_OR_BACK_PLANE: [i32; 2] = [72, 73];
const MATRIX_ENTRY: i32 = 40;

/// The OBJECTS section of a drawing, as far as it can clip a block.
pub(super) struct Clippings<'a> {
    by_handle: HashMap<u64, Record<'a>>,
}

pub(super) enum Clipping {
    /// The corners of a boundary, and the transform from their plane to the block.
    Boundary(Vec<Point>, Transform3),
    /// It is inverted, clips by depth, or is damaged.
    Unknown,
}

impl<'a> Clippings<'a> {
    pub fn new(objects: &[Record<'a>]) -> Self {
        let is_needed = objects.iter().any(|object| object.kind == SPATIAL_FILTER);
        let with_handles = objects.iter().filter(|_| is_needed).filter_map(|object| Some((object.handle(5)?, *object)));
        Self { by_handle: with_handles.collect() }
    }

    pub fn of(&self, insert: &Record) -> Option<Clipping> {
        let filter = self.entry(self.entry(self.dictionary_of(insert)?, "ACAD_FILTER")?, "SPATIAL")?;
        if filter.kind != SPATIAL_FILTER || filter.lenient_number(IS_ENABLED) == Some(0.0) {
            return None;
        }

        let round_trip = self.dictionary_of(filter).and_then(|own| self.entry(own, "ACAD_XREC_ROUNDTRIP"));
        let is_inverted = round_trip.is_some_and(|own| own.all(102).any(|pair| pair.value.contains("INVERTEDCLIP")));
        let clips_by_depth = HAS_FRONT_OR_BACK_PLANE.iter().any(|&code| filter.lenient_number(code) == Some(1.0));
        Some(boundary(filter).filter(|_| !is_inverted && !clips_by_depth).unwrap_or(Clipping::Unknown))
    }

    /// The extension dictionary.
    fn dictionary_of(&self, owner: &Record) -> Option<&Record<'a>> {
        let (_, reference) = owner.split_at(|pair| pair.code == 102 && pair.value.trim() == "{ACAD_XDICTIONARY");
        self.by_handle.get(&reference.handle(360)?)
    }

    fn entry(&self, dictionary: &Record, name: &str) -> Option<&Record<'a>> {
        let entry = dictionary.groups(3).find(|entry| entry.text(3).is_some_and(|own| own.trim() == name))?;
        self.by_handle.get(&entry.handle(360).or(entry.handle(350))?)
    }
}

fn boundary(filter: &Record) -> Option<Clipping> {
    let mut corners: Vec<_> = filter.groups(10).map(|own| own.point(10).ok()?).collect::<Option<_>>()?;
    if let [first, opposite] = corners[..] {
        corners = vec![first, first.with_x(opposite.x), opposite, first.with_y(opposite.y)];
    }

    // Both matrices are from the time of clipping: from the world to the block, and from the world to the boundary.
    let entries: Vec<_> = filter.all(MATRIX_ENTRY).map(|pair| pair.number().ok()).collect::<Option<_>>()?;
    let (to_block, to_boundary) = entries.last_chunk::<24>()?.split_at(12);
    Some(Clipping::Boundary(corners, matrix(to_block) * matrix(to_boundary).inverse()))
}

/// From three rows of four entries.
fn matrix(entries: &[f64]) -> Transform3 {
    let [x, y, z, translation] = [0, 1, 2, 3].map(|column| Point3::from([0, 4, 8].map(|row| entries[row + column])));
    Transform3::from_mat3_translation(DMat3::from_cols(x, y, z), translation)
}

impl Clipping {
    pub fn vertices(&self) -> usize {
        match self {
            Self::Boundary(corners, _) => corners.len(),
            Self::Unknown => 0,
        }
    }

    /// What it shows of a block that is placed by `transform`. `None` if that cannot be told from above.
    pub fn window(&self, transform: &Transform3) -> Option<Window> {
        let Self::Boundary(corners, plane) = self else { return None };
        let plane = Some(*transform * *plane).filter(|plane| plane.is_finite() && space::is_level(plane))?;
        let seen: Vec<_> = corners.iter().map(|&corner| space::from_above(&plane).transform_point2(corner)).collect();
        Contour::polygon(&seen).filter(|contour| contour.area() > 0.0).map(Window::new)
    }
}
