//! The pieces of a path that lie within a polygon.

use crate::geometry::{BoundsIndex, Contour, Edge, Path, Point, PreparedPolygon};

/// As a share of an edge. Crossings that are closer together, or to an end, make no piece of their own.
const SHORTEST_PIECE: f64 = 1e-9;

pub(super) struct Window {
    boundary: Contour,
    sides: BoundsIndex,
    area: PreparedPolygon,
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Inside,
    OnBoundary,
    Outside,
}

impl Window {
    /// The edges of `boundary` must be straight.
    pub fn new(boundary: Contour) -> Self {
        let sides = BoundsIndex::new(boundary.edges().iter().map(Edge::bounds));
        Self { sides, area: PreparedPolygon::new(&boundary, 0.0), boundary }
    }

    pub fn shows(&self, point: Point) -> bool {
        self.area.holds(point)
    }

    /// `None` if all of the path is shown. Nothing is shown of one that only touches the boundary from outside.
    pub fn trimmed(&self, path: &Path) -> Option<Vec<Path>> {
        let pieces = path.edges().iter().flat_map(|edge| self.pieces(edge));
        let pieces: Vec<_> = pieces.map(|piece| (piece, self.place(piece.middle()))).collect();
        if pieces.iter().all(|&(_, place)| place != Place::Outside) {
            return None;
        }

        let runs = pieces.split(|&(_, place)| place == Place::Outside);
        let shown = runs.filter(|run| run.iter().any(|&(_, place)| place == Place::Inside));
        Some(shown.filter_map(|run| Path::new(run.iter().map(|&(piece, _)| piece))).collect())
    }

    fn place(&self, point: Point) -> Place {
        match (self.area.on_rim(point), self.area.holds(point)) {
            (true, _) => Place::OnBoundary,
            (_, true) => Place::Inside,
            _ => Place::Outside,
        }
    }

    /// The edge, divided wherever it may cross the boundary.
    fn pieces(&self, edge: &Edge) -> Vec<Edge> {
        let near = self.sides.meeting(edge.bounds()).into_iter().map(|index| &self.boundary.edges()[index]);
        let mut stops: Vec<_> = near.flat_map(|side| crossings(edge, side)).map(|at| (edge.share(at), at)).collect();
        stops.retain(|(share, _)| (SHORTEST_PIECE..1.0 - SHORTEST_PIECE).contains(share));
        stops.extend([(0.0, edge.from), (1.0, edge.to)]);
        stops.sort_by(|a, b| a.0.total_cmp(&b.0));
        stops.dedup_by(|next, stop| next.0 < 1.0 && next.0 - stop.0 < SHORTEST_PIECE);

        let piece =
            |two: &[(f64, Point)]| Edge { from: two[0].1, to: two[1].1, bulge: edge.bulge_of(two[1].0 - two[0].0) };
        stops.windows(2).map(piece).collect()
    }
}

/// Where the endless line of `side` meets the endless line, or the whole circle, of `edge`.
fn crossings(edge: &Edge, side: &Edge) -> Vec<Point> {
    let direction = (side.to - side.from).normalize();
    let mut points = match edge.arc() {
        Some(arc) => {
            let nearest = side.from + direction * direction.dot(arc.centre - side.from);
            let half_chord = (arc.radius.powi(2) - nearest.distance_squared(arc.centre)).sqrt();
            vec![nearest - direction * half_chord, nearest + direction * half_chord]
        }
        None => {
            let share = direction.perp_dot(side.from - edge.from) / direction.perp_dot(edge.to - edge.from);
            vec![edge.from.lerp(edge.to, share)]
        }
    };
    points.retain(|point| point.is_finite());
    points
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn a_circle_is_shown_whole_in_part_or_not_at_all() {
        let window = Window::new(Contour::rectangle(Point::new(100.0, 50.0)));
        let shown = |x, y| {
            let pieces = window.trimmed(&Contour::circle(Point::new(x, y), 10.0).unwrap())?;
            Some((pieces.iter().map(Path::length).sum::<f64>() / (20.0 * PI) * 360.0).round())
        };
        assert_eq!([shown(50.0, 25.0), shown(10.0, 10.0)], [None, None]);
        assert_eq!([shown(100.0, 50.0), shown(50.0, 55.0), shown(110.0, 25.0)], [90.0, 120.0, 0.0].map(Some));
    }
}
