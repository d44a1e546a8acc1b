//! How large a drawing is once its copies are spelled out. That is known before anything is spelled out.

use super::elements::{Elements, Kind};
use super::xml;
use crate::model::{Result, limits};

#[derive(Clone, Copy, Default)]
struct Size {
    /// The shapes, texts and pictures, whether they are shown or hidden.
    drawn: usize,
    elements: usize,
    vertices: usize,
    /// The levels of elements within elements.
    depth: usize,
}

/// The number of shapes, texts and pictures. Fails beyond a limit, and for a copy that holds itself.
pub(super) fn count_drawn(elements: &Elements) -> Result<usize> {
    let check_styles = |count: usize| limits::STYLE_CHECKS.check(count.saturating_mul(elements.cascade.rules()));
    check_styles(elements.all.len())?;
    let size = Measure { elements, known: vec![None; elements.all.len()] }.of(0, 0)?;
    check_styles(size.elements).map(|()| size.drawn)
}

struct Measure<'e, 'a> {
    elements: &'e Elements<'a>,
    known: Vec<Option<Size>>,
}

impl Measure<'_, '_> {
    fn of(&mut self, number: usize, level: usize) -> Result<Size> {
        let line = self.elements.line(self.elements.all[number].node);
        let depth = self.known[number].map_or(0, |size| size.depth);
        limits::ELEMENT_DEPTH.check(level + depth).map_err(|error| error.on_line(line))?;
        if let Some(size) = self.known[number] {
            return Ok(size);
        }

        let size = self.measure(number, level)?;
        let checked = limits::ELEMENTS.check(size.elements).and(limits::VERTICES.check(size.vertices));
        checked.map_err(|error| error.on_line(line))?;
        self.known[number] = Some(size);
        Ok(size)
    }

    fn measure(&mut self, number: usize, level: usize) -> Result<Size> {
        let elements = self.elements;
        let element = &elements.all[number];
        let mut size = Size { elements: 1, vertices: element.vertices(), ..Size::default() };
        let kind = |number: usize| &elements.all[number].kind;

        // Each with whether it is drawn here.
        let mut inner: Vec<_> =
            elements.referred_to(element.node, "clip-path").map(|clip| (clip, false)).into_iter().collect();
        match element.kind {
            Kind::Group | Kind::Definition => {
                inner.extend(elements.children(number).map(|child| (child, !matches!(kind(child), Kind::Definition))));
            }
            Kind::Copy(original) => {
                let is_symbol = xml::name(elements.all[original].node) == "symbol";
                inner.push((original, is_symbol || !matches!(kind(original), Kind::Definition)));
            }
            Kind::Pattern => {}
            Kind::BrokenCopy | Kind::Shape(_) | Kind::Text | Kind::Picture => size.drawn = 1,
        }

        for (number, is_drawn) in inner {
            let own = self.of(number, level + 1)?;
            size.drawn += if is_drawn { own.drawn } else { 0 };
            size.elements += own.elements;
            size.vertices += own.vertices;
            size.depth = size.depth.max(own.depth + 1);
        }
        Ok(size)
    }
}
