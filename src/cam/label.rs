//! A part's name, as text that fits on it.

use std::sync::{Arc, LazyLock};

use super::label_room;
use crate::geometry::{Bounds, Point, rotation};
use crate::model::{Placement, Shape, Sheet, Style, Text};

/// The width of a letter in heights, generous enough for the fonts that CAD programs fall back on.
const ASCII_WIDTH: f64 = 1.0;
const OTHER_WIDTH: f64 = 1.5;
/// The shares of its room that a label fills at most.
const MOST_OF_LENGTH: f64 = 0.85;
const MOST_OF_HEIGHT: f64 = 0.45;
/// The share of a sheet's shorter side.
const CAPTION_HEIGHT: f64 = 0.05;
/// The share of a sheet's diagonal.
const REMNANT_HEIGHT: f64 = 1.0 / 90.0;

pub(crate) struct Label<'a> {
    pub text: &'a str,
    pub centre: Point,
    pub height: f64,
    pub degrees: f64,
}

impl<'a> Label<'a> {
    /// Along the longer side of the roomiest place on the part.
    pub fn fitting(text: &'a str, shape: &Shape, tallest: f64) -> Self {
        Self::in_room(text, label_room::on_part(shape), tallest)
    }

    /// Along the longer side of `room`.
    pub fn in_room(text: &'a str, room: Bounds, tallest: f64) -> Self {
        let size = room.size();
        let height = (MOST_OF_LENGTH * size.max_element() / width_in_heights(text))
            .min(MOST_OF_HEIGHT * size.min_element())
            .min(tallest);
        Self { text, centre: room.centre(), height, degrees: if size.x >= size.y { 0.0 } else { 90.0 } }
    }

    /// On one of the remnants of `sheet`.
    pub fn on_remnant(text: &'a str, room: Bounds, sheet: &Sheet) -> Self {
        Self::in_room(text, room, REMNANT_HEIGHT * sheet.outline.bounds().size().length())
    }

    /// Level, and as large as `room` allows.
    pub fn centred(text: &'a str, centre: Point, room: Point) -> Self {
        Self { text, centre, height: room.y.min(room.x / width_in_heights(text)), degrees: 0.0 }
    }

    /// Above a sheet.
    pub fn caption(text: &'a str, sheet: Bounds) -> Self {
        let room = sheet.size().with_y(CAPTION_HEIGHT * sheet.size().min_element());
        Self::centred(text, sheet.centre().with_y(sheet.max.y + room.y), room)
    }

    pub fn to_text(&self) -> Text {
        static STYLE: LazyLock<Arc<Style>> = LazyLock::new(|| Arc::new(Style::on_layer("")));
        let up = rotation(self.degrees).transform_vector2(Point::Y * self.height);
        Text { anchor: [1, 2], ..Text::new(STYLE.clone(), self.text.to_owned(), self.centre, up) }
    }

    pub fn placed(&self, placement: &Placement) -> Self {
        // Half a turn leaves the text in its room, and keeps it from standing on its head.
        let degrees = 90.0 - (90.0 - self.degrees - placement.degrees).rem_euclid(180.0);
        Self { centre: placement.transform().transform_point2(self.centre), degrees, ..*self }
    }
}

fn width_in_heights(text: &str) -> f64 {
    text.chars().map(|c| if c.is_ascii() { ASCII_WIDTH } else { OTHER_WIDTH }).sum()
}
