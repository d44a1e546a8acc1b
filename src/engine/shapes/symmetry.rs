//! Whether a part gains anything from being mirrored. A disc does not, and must not be reported as mirrored.

use crate::geometry::{Bounds, BoundsIndex, Point, Transform, rotation};
use crate::model::{Part, Rules, Shape};

/// Two lines are the same if they are less than this share of the part's diagonal apart.
const SAME_LINE: f64 = 1e-6;

/// Whether it may be mirrored, and is then more than one of its own quarter turns.
pub(super) fn has_mirror_image(part: &Part, rules: &Rules) -> bool {
    let (turns, middle) = (part.turns(rules), Transform::from_translation(part.size / 2.0));
    let flip = Transform::from_scale(Point::new(-1.0, 1.0));
    let mut quarters = [0.0, 90.0, 180.0, 270.0].into_iter().filter(|&own| turns.allows(own) && turns.allows(-own));
    let is_a_turn = |degrees| falls_on_itself(&part.shape, middle * rotation(degrees) * flip * middle.inverse());
    part.may_mirror(rules) && !(part.shape.tabs.is_empty() && quarters.any(is_a_turn))
}

fn falls_on_itself(shape: &Shape, reflection: Transform) -> bool {
    let contours = shape.cutouts.iter().chain([&shape.outline]).map(|contour| &**contour);
    let paths = contours.chain(shape.open_cuts.iter().map(|line| &line.path));
    let edges: Vec<_> = paths.flat_map(|path| path.edges()).collect();
    let index = BoundsIndex::new(edges.iter().map(|edge| edge.bounds()));

    let tolerance = SAME_LINE * shape.outline.bounds().size().length();
    let is_on_an_edge = |point: Point| {
        let near = index.meeting(Bounds::of([point]).grown(tolerance));
        near.into_iter().any(|edge| edges[edge].distance(point) <= tolerance)
    };
    let mut points = edges.iter().flat_map(|edge| [edge.from, edge.middle(), edge.to]);
    points.all(|point| is_on_an_edge(reflection.transform_point2(point)))
}
