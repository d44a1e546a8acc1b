//! Where on a part its name can stand, clear of its edges, cut-outs and markings.

use rayon::prelude::*;

use crate::geometry::{Bounds, Contour, largest_rectangle};
use crate::model::{Job, Shape, Sheet};

/// A room that is clear of the markings is taken if it has this share of the area of one that is not.
const LEAST_CLEAR_SHARE: f64 = 0.04;
/// Where nothing is free, the label gets this share of the part's width and height, and runs over its edges.
const THIN_PART_ROOM: f64 = 0.25;

/// For each part of the job, in its own coordinates.
pub(crate) fn on_parts(job: &Job) -> Vec<Bounds> {
    job.parts.par_iter().map(|part| on_part(&part.shape)).collect()
}

/// A large upright rectangle on the part's material.
pub(super) fn on_part(shape: &Shape) -> Bounds {
    let mut holes: Vec<_> = shape.cutouts.iter().collect();
    let Some(room) = largest_rectangle(&shape.outline, &holes, &[]) else { return on_thin_part(shape) };

    let lines: Vec<_> = shape.markings.iter().chain(&shape.open_cuts).map(|line| &line.path).collect();
    let texts: Vec<_> = shape.texts.iter().filter_map(|text| Contour::polygon(&text.corners())).collect();
    if lines.is_empty() && texts.is_empty() {
        return room;
    }
    holes.extend(&texts);
    let is_enough =
        |clear: &Bounds| clear.size().element_product() >= LEAST_CLEAR_SHARE * room.size().element_product();
    largest_rectangle(&shape.outline, &holes, &lines).filter(is_enough).unwrap_or(room)
}

/// Clear of its holes and defects.
pub(crate) fn on_remnant(remnant: &Sheet) -> Bounds {
    on_part(&Shape { cutouts: remnant.keep_outs().cloned().collect(), ..Shape::new(remnant.outline.clone()) })
}

/// A room whose centre is on the material, just inside the longest edge. It is the centre that tells whose label it is.
fn on_thin_part(shape: &Shape) -> Bounds {
    let longest = shape.outline.edges().iter().max_by(|a, b| a.length().total_cmp(&b.length()));
    let longest = longest.expect("a contour has an edge");
    let (middle, inwards) = (longest.middle(), (longest.to - longest.from).normalize().perp());

    let others = shape
        .cutouts
        .iter()
        .chain([&shape.outline])
        .flat_map(|contour| contour.edges())
        .filter(|&edge| edge != longest);
    let thickness = others.map(|edge| edge.distance(middle)).fold(longest.length(), f64::min);
    let centre = middle + inwards * thickness / 2.0;

    let half_size = shape.outline.bounds().size() * THIN_PART_ROOM / 2.0;
    Bounds { min: centre - half_size, max: centre + half_size }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Point, Transform};
    use crate::model::{Style, Text};

    #[test]
    fn the_name_of_a_frame_stands_on_its_widest_bar() {
        let window = Contour::rectangle(Point::new(80.0, 60.0))
            .transformed(&Transform::from_translation(Point::new(10.0, 30.0)));
        let shape = Shape { cutouts: vec![window], ..Shape::new(Contour::rectangle(Point::splat(100.0))) };
        let room = on_part(&shape);
        assert!(room.max.y <= 30.0 && room.size().x > 90.0 && room.size().y > 20.0, "{room:?}");
    }

    #[test]
    fn the_name_keeps_clear_of_an_engraving() {
        let text = Text::new(Style::on_layer("").into(), "No. 1234".into(), Point::new(20.0, 55.0), Point::Y * 10.0);
        let room = on_part(&Shape { texts: vec![text], ..Shape::new(Contour::rectangle(Point::splat(100.0))) });
        assert_eq!(room, Bounds { min: Point::ZERO, max: Point::new(100.0, 55.0) });
    }

    #[test]
    fn the_name_of_a_thin_ring_has_its_centre_on_the_ring() {
        let [outline, hole] = [100.0, 99.0].map(|radius| Contour::circle(Point::ZERO, radius).unwrap());
        let room = on_part(&Shape { cutouts: vec![hole], ..Shape::new(outline) });
        assert!((room.centre().length() - 99.5).abs() < 0.1, "{room:?}");
    }
}
