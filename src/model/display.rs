//! How numbers, points and users' text are shown in messages and files.

use unicode_normalization::UnicodeNormalization;

use crate::geometry::Point;

/// A number with at most `decimals` decimals, and no zeros at the end.
pub(crate) fn number(value: f64, decimals: usize) -> String {
    let mut text = format!("{value:.decimals$}");
    if text.contains('.') {
        text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
    }
    if text == "-0" { "0".into() } else { text }
}

/// The value without the noise that arithmetic leaves in its last digits.
pub(crate) fn tidy(value: f64) -> f64 {
    const STEPS_IN_ONE: f64 = 1e9;
    // Adding zero turns -0 into 0.
    (value * STEPS_IN_ONE).round() / STEPS_IN_ONE + 0.0
}

/// A point or a size as JSON gives it.
pub(crate) fn tidy_pair(point: Point) -> [f64; 2] {
    point.to_array().map(tidy)
}

/// A point as messages give it: `(12.5, 40)`.
pub(crate) fn coordinates(point: Point) -> String {
    format!("({}, {})", number(point.x, 4), number(point.y, 4))
}

/// Users' text without control characters, which could drive a terminal or break a line.
pub(crate) fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// The same for all ways to type one name: in capitals or not, and with accents as signs of their own, as on macOS.
pub(crate) fn folded(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short() {
        assert_eq!(
            [number(100.0, 3), number(0.1 + 0.2, 9), number(-1e-12, 4), number(100.0, 0)],
            ["100", "0.3", "0", "100"]
        );
    }
}
