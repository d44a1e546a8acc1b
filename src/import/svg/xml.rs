//! The text of an SVG to a tree of elements, and the refusals that name a place in it.

use std::sync::LazyLock;

use regex::Regex;
use usvg::roxmltree::{self, Document, Node, ParsingOptions};

use crate::model::{Error, ErrorKind, Result, limits};

pub(super) const SVG: &str = "http://www.w3.org/2000/svg";
pub(super) const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
const SAVE_AGAIN: &str = "Save it again as SVG from the drawing program";
/// An element may have a text and a comment beside it.
const NODES_FOR_AN_ELEMENT: usize = 3;

pub(super) fn parse(text: &str) -> Result<Document<'_>> {
    check_entities(text)?;
    let nodes_limit = (NODES_FOR_AN_ELEMENT * limits::ELEMENTS.most) as u32;
    let options = ParsingOptions { allow_dtd: true, nodes_limit, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text.trim_start(), options).map_err(|fault| refusal(&fault, text))?;
    if name(document.root_element()) == "svg" { Ok(document) } else { Err(not_svg()) }
}

/// Illustrator abbreviates addresses and styles with entities. A small file must not grow without bounds by them.
fn check_entities(text: &str) -> Result<()> {
    static ENTITY: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r#"<!ENTITY[^"'>]*("[^"]*"|'[^']*')"#).expect("a valid pattern"));
    let mut longest = 0;
    for entity in ENTITY.find_iter(text).map(|found| found.as_str()) {
        if entity.matches('&').count() > entity.matches("&#").count() {
            return Err(damaged("one of its XML entities is made of others"));
        }
        longest = longest.max(entity.len());
    }
    limits::FILE.check(longest.saturating_mul(text.matches('&').count()))
}

fn refusal(fault: &roxmltree::Error, text: &str) -> Error {
    use roxmltree::Error::*;
    match fault {
        NodesLimitReached | AttributesLimitReached | NamespacesLimitReached => limits::ELEMENTS.passed_by("this"),
        _ if !text.contains("svg") => not_svg(),
        _ if !text.trim_end().ends_with("svg>") => Error::cut_off().on_line(text.lines().count()),
        _ => damaged(format!("its XML is damaged: {fault}")).on_line(fault.pos().row as usize),
    }
}

fn not_svg() -> Error {
    Error::new(ErrorKind::UnknownFormat, "this is not an SVG file").advise("Export the drawing as plain SVG or as DXF")
}

pub(super) fn damaged(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::DamagedFile, cause).advise(SAVE_AGAIN)
}

/// A browser shows such an element up to the fault, or not at all. A part would be lost in silence that way.
pub(super) fn bad_attribute(node: Node, attribute: &str) -> Error {
    let value = attribute_of(node, attribute).unwrap_or_default();
    let cause = format!("`{value:.40}` cannot be read as the {attribute} of this {}", name(node));
    damaged(cause).on_line(line(node))
}

/// It counts from the start of the file, so it is only for what ends the reading.
pub(super) fn line(node: Node) -> usize {
    node.document().text_pos_at(node.range().start).row as usize
}

/// It is empty for all but the elements of SVG itself.
pub(super) fn name<'a>(node: Node<'a, '_>) -> &'a str {
    if matches!(node.tag_name().namespace(), None | Some(SVG)) { node.tag_name().name() } else { "" }
}

/// Only one without a prefix, since drawing programs keep their own `cx` or `d` beside the true one.
pub(super) fn attribute_of<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|own| own.name() == name && own.namespace().is_none()).map(|own| own.value())
}

/// What a copy or a gradient refers to, with or without the prefix `xlink`.
pub(super) fn link<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    attribute_of(node, "href").or_else(|| node.attribute(("http://www.w3.org/1999/xlink", "href")))
}
