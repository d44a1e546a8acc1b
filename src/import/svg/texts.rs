//! The lines of a `text` element, in its own numbers.

use std::sync::Arc;

use svgtypes::{Length, LengthListParser, LengthUnit};
use usvg::roxmltree::Node;

use super::css::Cascade;
use super::page::Page;
use super::paint::Painter;
use super::xml;
use crate::geometry::Point;
use crate::model::{Style, Text, TextWidth, printable};

/// In pixels, as in browsers.
const DEFAULT_FONT_SIZE: f64 = 16.0;
/// From one base line to the next, in sizes of the font, where the file does not say.
const LINE_PITCH: f64 = 1.25;

pub(super) struct TextReader<'r, 'a> {
    pub cascade: &'r Cascade<'a>,
    pub page: &'r Page,
    pub painter: &'r mut Painter,
    pub layer: &'r str,
}

impl<'a> TextReader<'_, 'a> {
    /// None for a text that runs along a path, whose place is not known.
    pub fn lines(&mut self, text: Node<'a, 'a>) -> Vec<Text> {
        if text.descendants().any(|node| xml::name(node) == "textPath") {
            return Vec::new();
        }

        let (mut lines, mut at) = (Vec::<Text>::new(), Point::ZERO);
        for node in text.descendants() {
            let Some(span) = node.parent().filter(|_| node.is_text()) else {
                at = self.moved(at, node);
                continue;
            };
            let words = node.text().filter(|_| self.is_shown(span)).unwrap_or_default();
            // Programs also begin a new span to move a single letter along its line.
            match lines.last_mut().filter(|line| line.at.y == at.y) {
                Some(line) => line.content.push_str(words),
                None if words.trim().is_empty() => {}
                None => lines.push(self.line(span, words, at)),
            }
        }

        for line in &mut lines {
            line.content = printable(&line.content.split_whitespace().collect::<Vec<_>>().join(" "));
        }
        lines
    }

    fn is_shown(&self, span: Node<'a, 'a>) -> bool {
        ["text", "tspan", "a", "flowPara", "flowSpan"].contains(&xml::name(span))
            && self.cascade.own(span, "display") != Some("none")
    }

    /// Where the text goes on inside this element. A flowed text begins in the corner of its rectangle.
    fn moved(&self, at: Point, node: Node<'a, 'a>) -> Point {
        let length = |name| self.length(node, LengthListParser::from(xml::attribute_of(node, name)?).next()?.ok()?);
        let paragraph = (xml::name(node) == "flowPara").then(|| LINE_PITCH * self.font_size(node));
        Point::new(length("x").unwrap_or(at.x), length("y").unwrap_or(at.y))
            + Point::new(length("dx").unwrap_or(0.0), length("dy").or(paragraph).unwrap_or(0.0))
    }

    fn length(&self, node: Node<'a, 'a>, length: Length) -> Option<f64> {
        match length.unit {
            LengthUnit::Em => Some(length.number * self.font_size(node)),
            _ => self.page.length(length, |page| page.x),
        }
    }

    fn font_size(&self, node: Node<'a, 'a>) -> f64 {
        let mut factor = 1.0;
        for size in self.cascade.inherited(node, "font-size").filter_map(|size| size.parse::<Length>().ok()) {
            match size.unit {
                LengthUnit::Em => factor *= size.number,
                LengthUnit::Percent => factor *= size.number / 100.0,
                _ => return factor * self.page.length(size, |page| page.y).unwrap_or(DEFAULT_FONT_SIZE),
            }
        }
        factor * DEFAULT_FONT_SIZE
    }

    fn line(&mut self, span: Node<'a, 'a>, words: &str, at: Point) -> Text {
        let colour = |property| self.cascade.inherited(span, property).next()?.parse::<svgtypes::Color>().ok();
        let rgb = colour("fill").or_else(|| colour("stroke")).map_or([0; 3], |own| [own.red, own.green, own.blue]);
        let style = Arc::new(Style { colour: self.painter.colour(rgb), ..Style::on_layer(self.layer) });

        let height = self.font_size(span) / Text::FONT_SIZE;
        let anchor = self.cascade.inherited(span, "text-anchor").next();
        let anchor = Text::ANCHORS.iter().position(|&name| Some(name) == anchor).unwrap_or_default() as u8;
        let length = xml::attribute_of(span, "textLength").and_then(|text| self.length(span, text.parse().ok()?));
        let width = length.map_or(TextWidth::Free, |length| TextWidth::Fitted(length / height));
        // In the file Y points down.
        let upright = Text::new(style, words.to_owned(), at, Point::NEG_Y * height);
        Text { along: Point::X * height, anchor: [anchor, 0], width, ..upright }
    }
}
