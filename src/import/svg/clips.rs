//! What a clip path lets be seen.

use usvg::tiny_skia_path::{self, PathSegment};

use super::curves::bezier_point;
use crate::geometry::{Contour, Point, Transform};
use crate::import::window::Window;

/// A curve of the boundary becomes this many straight lines.
const STEPS: u32 = 32;

/// usvg has `f32`. The shortest decimal that gives the same one is most likely what the file says.
pub(super) fn transform(own: usvg::Transform) -> Transform {
    if own.is_identity() {
        return Transform::IDENTITY;
    }
    let decimal = |number: f32| number.to_string().parse().unwrap_or(f64::NAN);
    Transform::from_cols_array(&[own.sx, own.ky, own.kx, own.sy, own.tx, own.ty].map(decimal))
}

/// `None` unless the clip path is one simple outline. `outer` places the element that it clips.
pub(super) fn window(clip: &usvg::ClipPath, outer: &Transform) -> Option<Window> {
    let (mut group, mut placed) = (clip.root(), *outer * transform(clip.transform()));
    let path = loop {
        match group.children() {
            [usvg::Node::Path(path)] => break path,
            [usvg::Node::Group(inner)] if inner.clip_path().is_none() => {
                (group, placed) = (inner, placed * transform(inner.transform()));
            }
            _ => return None,
        }
    };

    let corners: Vec<_> = corners(path.data())?.into_iter().map(|corner| placed.transform_point2(corner)).collect();
    let boundary = Contour::polygon(&corners).filter(|_| corners.iter().all(|corner| corner.is_finite()))?;
    boundary.self_crossing().is_none().then(|| Window::new(boundary))
}

/// `None` for a path of several outlines.
fn corners(path: &tiny_skia_path::Path) -> Option<Vec<Point>> {
    let point = |own: tiny_skia_path::Point| Point::new(own.x.into(), own.y.into());
    let mut corners: Vec<Point> = Vec::new();
    for segment in path.segments() {
        let from = corners.last().copied();
        let curve = match segment {
            PathSegment::MoveTo(_) if from.is_some() => return None,
            PathSegment::MoveTo(to) | PathSegment::LineTo(to) => {
                corners.push(point(to));
                continue;
            }
            PathSegment::QuadTo(handle, to) => {
                let [first, second] = [from?, point(to)].map(|end| end.lerp(point(handle), 2.0 / 3.0));
                [from?, first, second, point(to)]
            }
            PathSegment::CubicTo(first, second, to) => [from?, point(first), point(second), point(to)],
            PathSegment::Close => continue,
        };
        corners.extend((1..=STEPS).map(|step| bezier_point(curve, f64::from(step) / f64::from(STEPS))));
    }
    Some(corners)
}
