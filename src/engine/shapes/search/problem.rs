//! What the search is given. Lengths are in mean sides of a part, and every sheet is packed against its bottom.

use glam::Vec2;

use super::body::Body;

/// An upright rectangle.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Extent {
    pub min: Vec2,
    pub max: Vec2,
}

impl Extent {
    pub fn of(points: impl Iterator<Item = Vec2>) -> Self {
        let empty = Self { min: Vec2::MAX, max: Vec2::MIN };
        points.fold(empty, |own, point| Self { min: own.min.min(point), max: own.max.max(point) })
    }

    pub fn moved(self, by: Vec2) -> Self {
        Self { min: self.min + by, max: self.max + by }
    }

    pub fn grown(self, by: f32) -> Self {
        Self { min: self.min - by, max: self.max + by }
    }

    pub fn meets(self, other: Self) -> bool {
        (self.min.cmplt(other.max) & other.min.cmplt(self.max)).all()
    }

    pub fn size(self) -> Vec2 {
        self.max - self.min
    }
}

/// One side of a part up. Its origin is near its middle.
pub struct Face {
    pub body: Body,
    /// A convex polygon around the true shape.
    pub hull: Vec<Vec2>,
    /// The furthest that the hull is from the origin.
    pub radius: f32,
    /// The root of the hull's area.
    pub size: f32,
    /// Its factor in the cost of an overlap.
    pub severity: f32,
}

impl Face {
    pub fn new(body: Body, hull: Vec<Vec2>) -> Self {
        let twice_area: f32 = hull.iter().zip(hull.iter().cycle().skip(1)).map(|(a, b)| a.perp_dot(*b)).sum();
        let radius = hull.iter().map(|corner| corner.length()).fold(0.0, f32::max);
        let size = (twice_area.abs() / 2.0).sqrt();
        // The power 3/4, by roots, since those are the same on every platform.
        Self { body, hull, radius, size, severity: size.sqrt() * size.sqrt().sqrt() }
    }

    /// How hard it is to find a place for.
    pub fn bulk(&self) -> f32 {
        self.size * self.size * self.radius
    }
}

/// A face, turned.
#[derive(Debug, Clone, Copy)]
pub struct Orientation {
    pub face: u32,
    /// The cosine and the sine of the angle.
    pub turn: Vec2,
    pub extent: Extent,
}

#[derive(Debug, Clone, Copy)]
pub struct Pose {
    pub orientation: Orientation,
    pub at: Vec2,
}

impl Pose {
    pub fn extent(&self) -> Extent {
        self.orientation.extent.moved(self.at)
    }
}

pub struct PartType {
    /// If it turns freely, these are only the ones to try first.
    pub orientations: Vec<Orientation>,
    pub turns_freely: bool,
    pub area: f64,
    pub count: usize,
}

pub struct SheetType {
    /// The sheet's box, less the margin.
    pub walls: Extent,
    /// `None` for a plain rectangle.
    pub surroundings: Option<Body>,
    /// The area of the sheet below each of some equally spaced levels, from its bottom at 0 to its top.
    pub areas_below: Vec<f64>,
    pub height: f32,
    pub count: usize,
    pub is_owned: bool,
}

impl SheetType {
    pub fn area(&self) -> f64 {
        self.areas_below[self.areas_below.len() - 1]
    }

    pub fn area_below(&self, level: f32) -> f64 {
        let place = f64::from((level / self.height).clamp(0.0, 1.0)) * (self.areas_below.len() - 1) as f64;
        let below = (place as usize).min(self.areas_below.len() - 2);
        self.areas_below[below] + (self.areas_below[below + 1] - self.areas_below[below]) * (place - below as f64)
    }
}

pub struct Problem {
    pub faces: Vec<Face>,
    pub part_types: Vec<PartType>,
    /// In the order in which they are to be opened.
    pub sheet_types: Vec<SheetType>,
    pub gap: f32,
    pub margin: f32,
    /// How far rounding may move a point.
    pub noise: f32,
    /// Parts are pushed this much further apart than they must be, so that the last of an overlap goes quickly.
    pub slack: f32,
}

impl Problem {
    pub fn face(&self, pose: &Pose) -> &Face {
        &self.faces[pose.orientation.face as usize]
    }

    pub fn turned(&self, face: u32, turn: Vec2) -> Orientation {
        let corners = self.faces[face as usize].hull.iter().map(|&corner| turn.rotate(corner));
        Orientation { face, turn, extent: Extent::of(corners) }
    }

    /// The places that keep a part within the walls. `None` if it is too large for them.
    pub fn room(&self, orientation: &Orientation, walls: Extent) -> Option<Extent> {
        let (min, max) = (walls.min - orientation.extent.min, walls.max - orientation.extent.max);
        (min.cmple(max + self.noise).all()).then_some(Extent { min, max: max.max(min) })
    }

    /// The nearest pose within the walls.
    pub fn within(&self, orientation: Orientation, at: Vec2, walls: Extent) -> Option<Pose> {
        self.room(&orientation, walls).map(|room| Pose { orientation, at: at.max(room.min).min(room.max) })
    }

    /// Parts whose boxes do not meet cannot be too close.
    pub fn reach(&self, pose: &Pose) -> Extent {
        pose.extent().grown((self.gap + self.slack) / 2.0 + 2.0 * self.face(pose).body.allowance)
    }
}
