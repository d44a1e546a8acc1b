//! The copy of an SVG that usvg resolves, and the way back from its tree to the elements.
//!
//! usvg drops the ids inside a `use`, but keeps every opacity, each in a group of its own. So in the copy the opacity
//! of an element is its number. The copy has no pictures, scripts or filters, and so names no other file.

use std::fmt::Write;
use std::sync::LazyLock;

use html_escape::{encode_double_quoted_attribute as quoted, encode_text};
use regex::Regex;

use super::elements::{Element, Elements, Kind};
use super::page::Page;
use super::xml;
use crate::model::{Result, limits};

/// A power of two above the limit on elements, so that each share of it is exact in an `f32`, and less than 1.
const NUMBERS: usize = (2 * limits::ELEMENTS.most).next_power_of_two();
/// A stroke of no width is the thinnest line for many programs, but none for usvg.
const OVERRIDES: &str = "* { stroke-width: 1 !important; filter: none !important }";

pub(super) fn resolve(elements: &Elements, style_sheet: &str, page: &Page) -> Result<usvg::Tree> {
    static IMPORTANT_OPACITY: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"([^-]opacity[^;}!]*)!\s*important").expect("a valid pattern"));
    let style_sheet = format!("{OVERRIDES}\n{}", IMPORTANT_OPACITY.replace_all(style_sheet, "$1"));

    // The page gets the size of its own numbers, so that `Page` alone scales them.
    let size = page.size.map(|size| format!(r#" width="{}" height="{}""#, size.x, size.y)).unwrap_or_default();
    let mut copy = format!(r#"<svg xmlns="{}"{size}"#, xml::SVG);
    add_attributes(&mut copy, &elements.all[0], 0, &["width", "height"]);
    elements.children(0).for_each(|child| add(&mut copy, elements, child));
    let _ = write!(copy, "<style>{}</style></svg>", encode_text(&style_sheet));

    let options = usvg::Options { dpi: page.pixels_to_the_inch as f32, ..usvg::Options::default() };
    let image_href =
        usvg::ImageHrefResolver { resolve_data: Box::new(|_, _, _, _| None), resolve_string: Box::new(|_, _, _| None) };
    usvg::Tree::from_str(&copy, &options, &usvg::Resolvers { image_href })
        .map_err(|fault| xml::damaged(format!("it cannot be drawn: {fault}")))
}

/// The number of the element that a group stands for. usvg also makes groups of its own.
pub(super) fn number_of(group: &usvg::Group) -> Option<usize> {
    let number = (f64::from(group.opacity().get()) * NUMBERS as f64) as usize;
    number.checked_sub(1).filter(|_| number < NUMBERS)
}

fn add(copy: &mut String, elements: &Elements, number: usize) {
    let element = &elements.all[number];
    match element.kind {
        // usvg would leave these out, so a stand-in shows whether and where they are drawn.
        Kind::Text | Kind::Picture | Kind::BrokenCopy => {
            copy.push_str(r#"<polyline points="0 0 1 1""#);
            add_attributes(copy, element, number, &["points"]);
            copy.push_str("</polyline>");
        }
        Kind::Pattern => {
            let id = quoted(xml::attribute_of(element.node, "id").unwrap_or_default());
            let _ = write!(copy, r#"<linearGradient id="{id}"><stop/></linearGradient>"#);
        }
        Kind::Group | Kind::Definition | Kind::Copy(_) | Kind::Shape(_) => {
            let name = xml::name(element.node);
            let _ = write!(copy, "<{name}");
            add_attributes(copy, element, number, &[]);
            if matches!(element.kind, Kind::Group | Kind::Definition) {
                elements.children(number).for_each(|child| add(copy, elements, child));
            }
            let _ = write!(copy, "</{name}>");
        }
    }
}

/// Also ends the opening tag.
fn add_attributes(copy: &mut String, Element { node, .. }: &Element, number: usize, left_out: &[&str]) {
    let is_kept = |name| !["style", "href"].contains(&name) && !left_out.contains(&name);
    for attribute in node.attributes().filter(|own| own.namespace().is_none() && is_kept(own.name())) {
        let _ = write!(copy, r#" {}="{}""#, attribute.name(), quoted(attribute.value()));
    }
    if let Some(link) = xml::link(*node).map(str::trim).filter(|link| link.starts_with('#')) {
        let _ = write!(copy, r#" href="{}""#, quoted(link));
    }

    let opacity = (number + 1) as f64 / NUMBERS as f64;
    let style = quoted(xml::attribute_of(*node, "style").unwrap_or_default());
    let _ = write!(copy, r#" style="opacity:{opacity} !important;{style}">"#);
}
