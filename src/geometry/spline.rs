//! Rational B-splines.

use glam::DVec3;

use super::{Path, Point, Transform, fit};

const HIGHEST_DEGREE: usize = 15;
/// A closed spline is solved as an open one that runs on for this many points at both ends. The effect of a point on
/// the slopes falls to about a quarter with each further point, so the loose ends have none on the loop itself.
const OVERRUN: usize = 24;

#[derive(Debug, Clone)]
pub(crate) struct Spline {
    degree: usize,
    knots: Vec<f64>,
    /// X and Y times the weight, and the weight.
    controls: Vec<DVec3>,
}

impl Spline {
    /// Returns `None` if the numbers do not describe a spline. `weights` may be empty, and all are then 1.
    pub fn new(degree: usize, knots: Vec<f64>, points: &[Point], weights: &[f64]) -> Option<Self> {
        let is_valid = (1..=HIGHEST_DEGREE).contains(&degree)
            && points.len() > degree
            && knots.len() == points.len() + degree + 1
            && knots.is_sorted()
            && knots[degree] < knots[points.len()]
            && (weights.is_empty() || weights.len() == points.len() && weights.iter().all(|&weight| weight > 0.0));
        let control = |(i, point): (usize, &Point)| point.extend(1.0) * weights.get(i).unwrap_or(&1.0);
        is_valid.then(|| Self { degree, knots, controls: points.iter().enumerate().map(control).collect() })
    }

    /// The cubic spline through `points`, with the distances between them, to the `power`, as its parameter.
    ///
    /// `directions` are those at its start and its end. An end that has none gets no curvature.
    pub fn through(points: &[Point], directions: [Option<Point>; 2], is_closed: bool, power: f64) -> Option<Self> {
        let mut points = points.to_vec();
        points.extend(points.first().copied().filter(|_| is_closed));
        points.dedup();
        if points.len() < 2 {
            return None;
        }

        let slopes = if is_closed && directions == [None; 2] {
            let turn = points.len() - 1;
            let wrapped: Vec<_> = (0..=turn + 2 * OVERRUN).map(|i| points[(i + (turn - 1) * OVERRUN) % turn]).collect();
            slopes(&wrapped, directions, power)[OVERRUN..=OVERRUN + turn].to_vec()
        } else {
            slopes(&points, directions, power)
        };

        // One cubic Bézier curve runs from each point to the next.
        let (mut knots, mut controls) = (vec![0.0; 4], vec![points[0]]);
        for (ends, slopes) in points.windows(2).zip(slopes.windows(2)) {
            let length = ends[0].distance(ends[1]).powf(power);
            controls.extend([ends[0] + slopes[0] * length / 3.0, ends[1] - slopes[1] * length / 3.0, ends[1]]);
            knots.extend([knots[knots.len() - 1] + length; 3]);
        }
        knots.push(knots[knots.len() - 1]);
        Self::new(3, knots, &controls, &[])
    }

    /// The point at `parameter`, by De Boor's algorithm.
    fn at(&self, parameter: f64) -> Point {
        let (degree, knots) = (self.degree, &self.knots);
        let end = knots[self.controls.len()];
        let span = knots.partition_point(|&knot| knot <= parameter && knot < end).max(degree + 1) - 1;
        let mut points = [DVec3::ZERO; HIGHEST_DEGREE + 1];
        points[..=degree].copy_from_slice(&self.controls[span - degree..=span]);
        for round in 1..=degree {
            for i in (round..=degree).rev() {
                let (low, high) = (knots[span - degree + i], knots[span + 1 + i - round]);
                points[i] = points[i - 1].lerp(points[i], (parameter - low) / (high - low));
            }
        }
        points[degree].truncate() / points[degree].z
    }

    /// The spline after `transform`, as arcs and lines that follow it within `tolerance`.
    pub fn to_path(&self, transform: &Transform, tolerance: f64) -> Option<Path> {
        let mut breaks = self.knots[self.degree..=self.controls.len()].to_vec();
        breaks.dedup();
        Path::new(fit(|parameter| transform.transform_point2(self.at(parameter)), &breaks, tolerance))
    }
}

/// The slope at each point that makes the curvature continuous. The system is tridiagonal, and solved by Thomas's method.
fn slopes(points: &[Point], directions: [Option<Point>; 2], power: f64) -> Vec<Point> {
    let last = points.len() - 1;
    let chord = |i: usize| {
        let step = points[i + 1] - points[i];
        let length = step.length().powf(power);
        (step * length.recip(), length)
    };

    // The factors of the slopes before, at and after a point, and what they sum to.
    let equation = |i: usize| match directions {
        [Some(direction), _] if i == 0 => (0.0, 1.0, 0.0, direction),
        [_, Some(direction)] if i == last => (0.0, 1.0, 0.0, direction),
        _ if i == 0 => (0.0, 2.0, 1.0, 3.0 * chord(0).0),
        _ if i == last => (1.0, 2.0, 0.0, 3.0 * chord(i - 1).0),
        _ => {
            let ((arriving, before), (leaving, after)) = (chord(i - 1), chord(i));
            (after, 2.0 * (before + after), before, 3.0 * (after * arriving + before * leaving))
        }
    };

    let mut rows: Vec<(f64, Point)> = Vec::new();
    for (before, own, after, sum) in (0..=last).map(equation) {
        let (factor, known) = rows.last().copied().unwrap_or_default();
        let pivot = own - before * factor;
        rows.push((after / pivot, (sum - before * known) / pivot));
    }

    for i in (0..last).rev() {
        rows[i].1 = rows[i].1 - rows[i].0 * rows[i + 1].1;
    }
    rows.into_iter().map(|(_, slope)| slope).collect()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{FRAC_1_SQRT_2, TAU};

    use super::*;

    #[test]
    fn a_rational_quarter_circle_is_one_true_arc() {
        let points = [(50.0, 0.0), (50.0, 50.0), (0.0, 50.0)].map(Point::from);
        let spline = Spline::new(2, vec![0.0, 0.0, 0.0, 1.0, 1.0, 1.0], &points, &[1.0, FRAC_1_SQRT_2, 1.0]).unwrap();
        let path = spline.to_path(&Transform::IDENTITY, 0.005).unwrap();
        assert_eq!(path.edges().len(), 1);
        assert!(path.edges()[0].arc().unwrap().centre.length() < 1e-9);
    }

    #[test]
    fn a_closed_spline_through_points_of_a_circle_is_round_also_where_it_starts() {
        let points: Vec<_> = (0..12).map(|i| 100.0 * Point::from_angle(f64::from(i) * TAU / 12.0)).collect();
        let path =
            Spline::through(&points, [None; 2], true, 1.0).unwrap().to_path(&Transform::IDENTITY, 0.005).unwrap();
        assert!(path.is_closed());
        assert!(path.sketch().iter().all(|point| (point.length() - 100.0).abs() < 0.03));
    }

    #[test]
    fn an_end_keeps_the_direction_that_it_is_given() {
        let spline =
            Spline::through(&[Point::ZERO, Point::new(10.0, 0.0)], [Some(Point::Y), None], false, 1.0).unwrap();
        assert!(spline.at(1e-6).normalize().abs_diff_eq(Point::Y, 1e-5));
    }

    #[test]
    fn knots_that_do_not_match_are_no_spline() {
        let points = [Point::ZERO, Point::X, Point::ONE];
        for knots in [vec![0.0, 0.0, 1.0, 1.0], vec![0.0, 0.0, 0.0, 1.0, 0.5, 1.0], vec![0.0; 6]] {
            assert!(Spline::new(2, knots, &points, &[]).is_none());
        }
    }
}
