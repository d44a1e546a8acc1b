//! The elements of an SVG that matter for cutting, each with a number and with its outline.

use std::collections::HashMap;

use usvg::roxmltree::{Document, Node, NodeId};

use super::css::Cascade;
use super::curves::Subpath;
use super::page::Page;
use super::{shapes, xml};
use crate::model::{Result, limits};

pub(super) struct Element<'a> {
    pub node: Node<'a, 'a>,
    pub kind: Kind,
}

pub(super) enum Kind {
    /// It draws what it holds.
    Group,
    /// What it holds is drawn only where something refers to it.
    Definition,
    /// A `use`, with the number of its original.
    Copy(usize),
    /// A `use` whose original is missing, or is in another file.
    BrokenCopy,
    Shape(Vec<Subpath>),
    Text,
    Picture,
    Pattern,
}

pub(super) struct Elements<'a> {
    /// In the order of the file, so the `svg` element has the number 0.
    pub all: Vec<Element<'a>>,
    pub cascade: Cascade<'a>,
    numbers: HashMap<NodeId, usize>,
    by_id: HashMap<&'a str, usize>,
    /// The position of each line's end.
    line_ends: Vec<usize>,
}

impl<'a> Elements<'a> {
    pub fn new(document: &'a Document<'a>, cascade: Cascade<'a>, page: &Page) -> Result<Self> {
        let line_ends = document.input_text().match_indices('\n').map(|(position, _)| position).collect();
        let (all, numbers, by_id) = Default::default();
        let mut elements = Self { all, cascade, numbers, by_id, line_ends };

        let mut vertices = 0;
        for node in document.descendants() {
            let Some(kind) = kind(node, page)? else { continue };
            check_transform(node)?;
            let element = Element { node, kind };
            vertices += element.vertices();
            let number = elements.all.len();
            let checked = limits::ELEMENTS.check(number).and(limits::VERTICES.check(vertices));
            checked.map_err(|error| error.on_line(elements.line(node)))?;

            elements.numbers.insert(node.id(), number);
            xml::attribute_of(node, "id").inspect(|&id| _ = elements.by_id.entry(id).or_insert(number));
            elements.all.push(element);
        }

        for element in elements.all.iter_mut().filter(|element| matches!(element.kind, Kind::BrokenCopy)) {
            let id = xml::link(element.node).and_then(|link| link.trim().strip_prefix('#'));
            element.kind =
                id.and_then(|id| elements.by_id.get(id)).map_or(Kind::BrokenCopy, |&number| Kind::Copy(number));
        }
        Ok(elements)
    }

    /// The numbers of the elements that this one holds.
    pub fn children(&self, number: usize) -> impl Iterator<Item = usize> {
        self.all[number].node.children().filter_map(|child| self.numbers.get(&child.id()).copied())
    }

    /// The element that a property such as `clip-path` names.
    pub fn referred_to(&self, node: Node<'a, 'a>, property: &str) -> Option<usize> {
        self.by_id.get(svgtypes::FuncIRI::from_str(self.cascade.own(node, property)?).ok()?.0).copied()
    }

    pub fn line(&self, node: Node) -> usize {
        self.line_ends.partition_point(|&end| end < node.range().start) + 1
    }
}

impl Element<'_> {
    /// What it counts for against the limit, before its curves have become arcs.
    pub fn vertices(&self) -> usize {
        match &self.kind {
            Kind::Shape(subpaths) => subpaths.iter().map(|subpath| subpath.segments.len() + 1).sum(),
            Kind::Text => self.node.range().len() / 16,
            _ => 0,
        }
    }
}

/// `None` for all that gives no line: filters, arrowheads, scripts, and what drawing programs note for themselves.
fn kind(node: Node, page: &Page) -> Result<Option<Kind>> {
    let is_in = |name| node.parent().is_some_and(|parent| xml::name(parent) == name);
    Ok(Some(match xml::name(node) {
        "svg" | "g" | "a" | "switch" => Kind::Group,
        "defs" | "symbol" | "clipPath" | "linearGradient" | "radialGradient" | "stop" => Kind::Definition,
        "use" => Kind::BrokenCopy,
        "text" | "flowRoot" => Kind::Text,
        "image" => Kind::Picture,
        // In a switch, Illustrator keeps its own copy of the drawing in one.
        "foreignObject" if !is_in("switch") => Kind::Picture,
        "pattern" | "hatch" | "meshgradient" | "solidColor" => Kind::Pattern,
        name if shapes::NAMES.contains(&name) => Kind::Shape(shapes::read(node, page)?),
        _ => return Ok(None),
    }))
}

/// usvg would draw the element as if it had none.
fn check_transform(node: Node) -> Result<()> {
    let is_usable = |svgtypes::Transform { a, b, c, d, e, f }| {
        [a, b, c, d, e, f].iter().all(|number| number.abs() <= limits::LARGEST_NUMBER)
    };
    match xml::attribute_of(node, "transform").filter(|text| text.trim() != "none") {
        Some(text) if !text.parse().is_ok_and(is_usable) => Err(xml::bad_attribute(node, "transform")),
        _ => Ok(()),
    }
}
