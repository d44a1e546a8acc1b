//! Shapes to the text of an SVG.

use std::fmt::Write;

use super::ink;
use super::markup::Markup;
use crate::cam::{Label, label_room};
use crate::geometry::{Bounds, Path, Point};
use crate::model::{Marking, Shape, Sheet, Text, Unit, number};

pub(crate) const PART_COLOURS: [&str; 10] =
    ["#f6c177", "#9ccfd8", "#b8d8a0", "#f2b8b5", "#c4b5e7", "#f3e88a", "#a3bfe8", "#f0b6de", "#a5e6c8", "#d3c7b4"];

/// The empty space around a picture, as a share of its longer side.
const BORDER: f64 = 0.02;
/// How many lines fit side by side across a picture.
const LINES_ACROSS: f64 = 700.0;
const DECIMALS: usize = 3;

pub(crate) fn colour(part: usize) -> &'static str {
    PART_COLOURS[part % PART_COLOURS.len()]
}

pub(super) struct Canvas {
    pub markup: Markup,
    text: String,
    /// The attributes of what is at fault.
    fault: String,
    /// The width of a line, in millimetres.
    stroke_width: f64,
}

impl Canvas {
    pub fn new(content: Bounds, unit: Unit) -> Self {
        let bounds = content.grown(BORDER * content.size().max_element());
        let size = bounds.size() * unit.millimetres;
        let thin = size.min_element().max(size.max_element() / 4.0) / LINES_ACROSS;
        let [width, height, stroke, bold] =
            [size.x, size.y, thin, 3.0 * thin].map(|length| number(length, if thin < 0.01 { 6 } else { 3 }));

        // Sizes are attributes, since the styles of several pictures in one page are shared.
        let text = format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" stroke-width="{stroke}">
<style>
path {{ stroke: #30343b; stroke-linejoin: round; fill-rule: evenodd }}
.sheet {{ fill: #e3e6ea }} .defect {{ fill: #d9534f; fill-opacity: .6 }} .marking, .cut {{ fill: none }}
.remnant {{ fill: #f7fbf5; stroke: #2e7d32 }} .stray {{ fill: none; stroke: #b4b9c2 }} .fault {{ fill: none; stroke: #d40000 }}
text {{ font-family: sans-serif; text-anchor: middle; fill: #30343b }}
</style>
<rect width="100%" height="100%" fill="#fff"/>
"##
        );

        Self {
            markup: Markup {
                shift: Point::ZERO,
                top_left: Point::new(bounds.min.x, bounds.max.y),
                unit,
                decimals: DECIMALS,
            },
            text,
            fault: format!(r#"class="fault" stroke-width="{bold}""#),
            stroke_width: thin,
        }
    }

    pub fn paths<'a>(&mut self, attributes: &str, paths: impl IntoIterator<Item = &'a Path>) {
        let _ = writeln!(self.text, r#"<path {attributes} d="{}"/>"#, self.markup.path_data(paths));
    }

    pub fn sheet<'a>(&mut self, sheet: &Sheet, named_remnants: impl IntoIterator<Item = (&'a Sheet, String)>) {
        self.paths("class=\"sheet\"", sheet.holes.iter().chain([&sheet.outline]).map(|contour| &**contour));
        for (remnant, name) in named_remnants {
            self.paths("class=\"remnant\"", remnant.holes.iter().chain([&remnant.outline]).map(|contour| &**contour));
            self.label(&Label::on_remnant(&name, label_room::on_remnant(remnant), sheet));
        }
        sheet.defects.iter().for_each(|defect| self.paths("class=\"defect\"", [&**defect]));
    }

    /// `index` chooses its colour.
    pub fn part(&mut self, index: usize, shape: &Shape) {
        let attributes = format!(r#"class="part" fill="{}""#, colour(index));
        self.paths(&attributes, shape.cutouts.iter().chain([&shape.outline]).map(|contour| &**contour));
        shape.open_cuts.iter().for_each(|cut| self.paths("class=\"cut\"", [&cut.path]));
        for (index, cutout) in shape.cutouts.iter().enumerate().filter(|&(index, _)| shape.may_be_artwork(index)) {
            let ink = shape.cutout_style(index).map(|style| ink::of(style.colour)).unwrap_or_default();
            self.paths(&format!(r#"class="cut" style="stroke: {ink}""#), [&**cutout]);
        }
        shape.markings.iter().for_each(|marking| self.marking(marking));
        shape.texts.iter().flat_map(Text::lines).for_each(|line| self.engraving(&line));
    }

    fn marking(&mut self, Marking { style, path, .. }: &Marking) {
        let mut attributes = format!(r#"class="marking" style="stroke: {}""#, ink::of(style.colour));
        if let Some(dashes) = &style.dashes {
            let pattern = dashes.scaled(self.markup.unit.millimetres).pattern_in(self.markup.unit);
            let _ = write!(attributes, r#" stroke-dasharray="{}""#, ink::dash_array(&pattern, self.stroke_width));
        }
        self.paths(&attributes, [path]);
    }

    fn engraving(&mut self, line: &Text) {
        let anchor = Text::ANCHORS[usize::from(line.anchor[0])];
        self.text(line, &format!(r#" style="fill: {}; text-anchor: {anchor}""#, ink::of(line.style.colour)));
    }

    pub fn label(&mut self, label: &Label) {
        self.text(&label.to_text(), "");
    }

    fn text(&mut self, line: &Text, style: &str) {
        self.text += &self.markup.text(line, style);
    }

    pub fn faulty(&mut self, path: &Path) {
        self.paths(&self.fault.clone(), [path]);
    }

    /// Draws the eye to a place.
    pub fn ring(&mut self, centre: Point, radius: f64) {
        let (centre, radius) = (self.markup.point(centre), self.markup.length(radius));
        let _ = writeln!(self.text, r#"<circle {} transform="translate({centre})" r="{radius}"/>"#, self.fault);
    }

    pub fn finish(self) -> String {
        self.text + "</svg>\n"
    }
}
