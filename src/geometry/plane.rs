//! Points, and the transforms that move them.

pub(crate) type Point = glam::DVec2;
pub(crate) type Transform = glam::DAffine2;

/// A turn about the origin. Quarter turns are exact, so that upright parts stay upright.
pub(crate) fn rotation(degrees: f64) -> Transform {
    let quarters = (degrees / 90.0).round();
    let rest = degrees - 90.0 * quarters;
    let mut x_axis = if rest == 0.0 { Point::X } else { Point::from_angle(rest.to_radians()) };
    for _ in 0..quarters.rem_euclid(4.0) as u8 {
        x_axis = x_axis.perp();
    }
    Transform::from_cols(x_axis, x_axis.perp(), Point::ZERO)
}

/// The angle from the nearest axis to `direction`, from -45 to 45 degrees. Both 17 and 107 degrees give 17.
pub(crate) fn tilt(direction: Point) -> f64 {
    let degrees = direction.to_angle().to_degrees();
    degrees - 90.0 * (degrees / 90.0).round()
}

/// The points in the form that the crate `geo` takes.
pub(crate) fn line_string(points: &[Point]) -> geo::LineString {
    points.iter().map(|p| (p.x, p.y)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quarter_turns_are_exact() {
        let point = Point::new(33.3, 0.7);
        assert_eq!(rotation(90.0).transform_point2(point), Point::new(-0.7, 33.3));
        assert_eq!(rotation(-180.0).transform_point2(point), -point);
    }

    #[test]
    fn tilt_ignores_quarter_turns() {
        for degrees in [17.0_f64, 107.0, -163.0, 287.0] {
            assert!((tilt(Point::from_angle(degrees.to_radians())) - 17.0).abs() < 1e-9);
        }
    }
}
